#include <fmt/format.h>

#include <array>

#include "survopt/models/base/numbers.hpp"
#include "survopt/models/solvers/gurobi_model.hpp"

namespace survopt::solvers {
namespace {

/// The functions of Gurobi's C API that are called. Most take a model first, and return an error code or 0.
struct GurobiLibrary {
  using Callback = int (*)(void* model, void* context, int occasion, void* user);

  void (*version)(int*, int*, int*);
  /// One of these two is set: version 12 has made the first a macro over the second.
  int (*new_environment)(void**);
  int (*new_environment_of_version)(void**, int, int, int);
  int (*start_environment)(void*);
  void (*free_environment)(void*);
  void* (*environment_of)(void*);
  const char* (*last_error)(void* environment);
  int (*set_parameter)(void* environment, const char*, const char*);
  int (*create)(void* environment, void**, const char*, int, const double*, const double*, const double*, const char*,
                char**);
  int (*destroy)(void*);
  int (*add_columns)(void*, int, int entries, const int*, const int*, const double*, const double* cost,
                     const double* lower, const double* upper, const char* types, char**);
  int (*add_rows)(void*, int, int entries, const int*, const int*, const double*, const char* senses,
                  const double* sides, char**);
  int (*update)(void*);
  int (*set_numbers)(void*, const char*, int, const int*, const double*);
  int (*set_integers)(void*, const char*, int, const int*, const int*);
  int (*set_letters)(void*, const char*, int, const int*, const char*);
  int (*set_callback)(void*, Callback, void*);
  int (*callback_item)(void* context, int occasion, int, void*);
  int (*optimize)(void*);
  int (*get_integer)(void*, const char*, int*);
  int (*get_number)(void*, const char*, double*);
  int (*get_numbers)(void*, const char*, int first, int count, double*);
};

class GurobiLibraryModel : public GurobiModel {
 public:
  explicit GurobiLibraryModel(const GurobiLibrary& api)
      : api_(api), environment_(nullptr, api.free_environment), model_(nullptr, api.destroy) {
    auto& [major, minor, patch] = version_;
    api_.version(&major, &minor, &patch);
    void* made = nullptr;
    const int error = api_.new_environment_of_version != nullptr
                          ? api_.new_environment_of_version(&made, major, minor, patch)
                          : api_.new_environment(&made);
    environment_.reset(made);
    require(error);
    require(api_.set_parameter(made, "OutputFlag", "0"));
    require(api_.start_environment(made));
    require(api_.create(environment_.get(), &made, "survopt", 0, nullptr, nullptr, nullptr, nullptr, nullptr));
    model_.reset(made);
  }

  std::string version() override { return fmt::format("{}.{}.{}", version_[0], version_[1], version_[2]); }

  void set_parameter(const char* name, double value) override {
    require(api_.set_parameter(environment(), name, fmt::format("{}", value).c_str()));
  }

  void add_columns(const milp::SparseVectors& columns) override {
    require(api_.add_columns(get(), columns.count(), columns.entries(), columns.start.data(), columns.index.data(),
                             columns.value.data(), nullptr, nullptr, nullptr, nullptr, nullptr));
    require(api_.update(get()));
  }

  void add_rows(const milp::SparseVectors& rows) override {
    require(api_.add_rows(get(), rows.count(), rows.entries(), rows.start.data(), rows.index.data(), rows.value.data(),
                          std::string(rows.count(), '=').data(), std::vector<double>(rows.count()).data(), nullptr));
    require(api_.update(get()));
  }

  void set_numbers(const char* attribute, const std::vector<int>& at, const std::vector<double>& values) override {
    require(api_.set_numbers(get(), attribute, static_cast<int>(at.size()), at.data(), values.data()));
  }
  void set_integers(const char* attribute, const std::vector<int>& at, const std::vector<int>& values) override {
    require(api_.set_integers(get(), attribute, static_cast<int>(at.size()), at.data(), values.data()));
  }
  void set_letters(const char* attribute, const std::vector<int>& at, const std::string& values) override {
    require(api_.set_letters(get(), attribute, static_cast<int>(at.size()), at.data(), values.data()));
  }

  void optimize(const Listener* listener) override {
    listener_ = listener;
    point_.resize(integer("NumVars"));
    const GurobiLibrary::Callback listen = [](void*, void* context, int occasion, void* self) {
      static_cast<GurobiLibraryModel*>(self)->hear(context, occasion);
      return 0;
    };
    require(api_.set_callback(get(), listener != nullptr ? listen : nullptr, this));
    require(api_.optimize(get()));
  }

  int integer(const char* attribute) override {
    int value = 0;
    require(api_.get_integer(get(), attribute, &value));
    return value;
  }
  double number(const char* attribute) override {
    double value = 0;
    require(api_.get_number(get(), attribute, &value));
    return value;
  }
  std::vector<double> numbers(const char* attribute, int count) override {
    std::vector<double> values(count);
    require(api_.get_numbers(get(), attribute, 0, count, values.data()));
    return values;
  }

 private:
  void* get() const { return model_.get(); }
  /// A model has its own copy of the environment.
  void* environment() const { return model_ ? api_.environment_of(get()) : environment_.get(); }
  void require(int error) const {
    if (error == 0) return;
    throw GurobiError(error, environment() != nullptr ? api_.last_error(environment()) : "it cannot start");
  }

  void hear(void* context, int occasion) {
    constexpr int in_search = 3;
    constexpr int search_bound = 3001;
    constexpr int at_point = 4;
    constexpr int point_values = 4001;
    if (occasion == at_point && api_.callback_item(context, occasion, point_values, point_.data()) == 0)
      listener_->on_point(point_);
    double bound = 0;
    if (occasion == in_search && api_.callback_item(context, occasion, search_bound, &bound) == 0 && bound > bound_)
      listener_->on_bound(bound_ = bound);
  }

  GurobiLibrary api_;
  std::array<int, 3> version_{};
  std::unique_ptr<void, void (*)(void*)> environment_;
  std::unique_ptr<void, int (*)(void*)> model_;
  const Listener* listener_ = nullptr;
  std::vector<double> point_;
  double bound_ = -infinity;
};

}  // namespace

GurobiModelMaker gurobi_through_library(const SolverLibrary& library) {
  GurobiLibrary api{};
  if (library.has("GRBemptyenvinternal")) {
    library.bind(api.new_environment_of_version, "GRBemptyenvinternal");
  } else {
    library.bind(api.new_environment, "GRBemptyenv");
  }
  library.bind(api.version, "GRBversion");
  library.bind(api.start_environment, "GRBstartenv");
  library.bind(api.free_environment, "GRBfreeenv");
  library.bind(api.environment_of, "GRBgetenv");
  library.bind(api.last_error, "GRBgeterrormsg");
  library.bind(api.set_parameter, "GRBsetparam");
  library.bind(api.create, "GRBnewmodel");
  library.bind(api.destroy, "GRBfreemodel");
  library.bind(api.add_columns, "GRBaddvars");
  library.bind(api.add_rows, "GRBaddconstrs");
  library.bind(api.update, "GRBupdatemodel");
  library.bind(api.set_numbers, "GRBsetdblattrlist");
  library.bind(api.set_integers, "GRBsetintattrlist");
  library.bind(api.set_letters, "GRBsetcharattrlist");
  library.bind(api.set_callback, "GRBsetcallbackfunc");
  library.bind(api.callback_item, "GRBcbget");
  library.bind(api.optimize, "GRBoptimize");
  library.bind(api.get_integer, "GRBgetintattr");
  library.bind(api.get_number, "GRBgetdblattr");
  library.bind(api.get_numbers, "GRBgetdblattrarray");
  return [api] { return std::make_unique<GurobiLibraryModel>(api); };
}

}  // namespace survopt::solvers
