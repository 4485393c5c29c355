#include "survopt/drivers/python/script.hpp"

namespace survopt::python {
namespace {

/// Takes the model back from Python, which may keep the loan for longer.
class Loan {
 public:
  explicit Loan(milp::Model& model) : object_(py::cast(LentModel{&model})), lent_(object_.cast<LentModel*>()) {}
  Loan(const Loan&) = delete;
  Loan& operator=(const Loan&) = delete;
  ~Loan() { lent_->model = nullptr; }

  const py::object& object() const { return object_; }

 private:
  py::object object_;
  LentModel* lent_;
};

/// A time-out in the model has crossed Python code by now, and the pipeline must know it again.
auto in_python(const auto& call) {
  const py::gil_scoped_acquire gil;
  try {
    return call();
  } catch (const py::error_already_set& error) {
    if (error.matches(error_class("OutOfTime"))) throw OutOfTime(py::str(error.value()).cast<std::string>());
    throw;
  }
}

}  // namespace

SharedObject share(py::object object) {
  return {new py::object(std::move(object)), [](const py::object* shared) {
            const py::gil_scoped_acquire gil;
            delete shared;
          }};
}

Script::Script(const SharedObject& make, const std::string& task) {
  in_python([&] {
    bridge_ = share((*make)(task));
    coverage = static_cast<Coverage>(bridge_->attr("coverage").cast<int>());
    separates = bridge_->attr("separates").cast<bool>();
    branches_and_cuts = bridge_->attr("branches_and_cuts").cast<bool>();
    prices = bridge_->attr("prices").cast<bool>();
  });
}

void Script::build(milp::Model& model) const {
  in_python([&] { bridge_->attr("build")(Loan(model).object()); });
}

bool Script::encode(const std::string& plan, const std::string& paths, milp::Point& point) const {
  auto values = in_python([&] {
    return bridge_->attr("encode")(plan, paths, point.values().size()).cast<std::optional<std::vector<double>>>();
  });
  if (values) point = milp::Point(std::move(*values), point.model());
  return values.has_value();
}

std::optional<std::string> Script::decode(const milp::Point& point) const {
  return in_python([&] { return bridge_->attr("decode")(point.values()).cast<std::optional<std::string>>(); });
}

bool Script::separate(milp::Model& model, const milp::Point& point) const {
  return separates &&
         in_python([&] { return bridge_->attr("separate")(Loan(model).object(), point.values()).cast<bool>(); });
}

Priced Script::price(milp::Model& model, double lp_value, const milp::Duals& duals) const {
  std::vector<double> values;
  for (std::size_t row = 0; row < model.program().rows(); ++row) values.push_back(duals[model.row(row)]);
  const auto [added, bound] = in_python(
      [&] { return bridge_->attr("price")(Loan(model).object(), lp_value, values).cast<std::pair<bool, double>>(); });
  return {added, bound};
}

bool Script::add_columns_within(milp::Model& model, double slack) const {
  return in_python([&] { return bridge_->attr("add_columns_within")(Loan(model).object(), slack).cast<bool>(); });
}

}  // namespace survopt::python
