// Opens each report in a frame, uses it through its buttons and its map, and writes the verdicts to the console.
"use strict";

function check(holds, what) {
  if (!holds) throw new Error(what);
}

class Page {
  static async open(address) {
    const frame = Object.assign(document.createElement("iframe"), {src: address, width: 1200, height: 700});
    await new Promise((loaded) => document.body.appendChild(frame).addEventListener("load", loaded));
    return Object.assign(new Page(), {frame, window: frame.contentWindow});
  }

  all(selector) {
    return [...this.window.document.querySelectorAll(selector)];
  }

  says(selector, part) {
    const text = this.all(selector).map((node) => node.textContent).join("\n");
    check(text.includes(part), `${selector} lacks "${part}" in "${text}"`);
  }

  has(selector, count) {
    check(this.all(selector).length === count, `${this.all(selector).length} of ${selector}, not ${count}`);
  }

  click(selector, part) {
    this.says(selector, part);
    this.all(selector).find((node) => node.textContent.includes(part)).click();
  }

  choose(tab, part) {
    this.click("[role=tab]", tab);
    this.click(".row", part);
  }

  clear() {
    this.window.dispatchEvent(new KeyboardEvent("keydown", {key: "Escape"}));
  }

  type(text) {
    Object.assign(this.all("input")[0], {value: text}).dispatchEvent(new Event("input"));
  }

  /** Every entry of every list, under each failure too. None of them may fail to recover. */
  survivesEverything() {
    this.click("[role=tab]", "Worst failures");
    const failures = this.all(".row").map((row) => row.firstChild.textContent);
    for (const failure of failures) {
      this.clear();
      this.choose("Worst failures", failure);
      this.has(".outcome.bad", 0);
      this.has(".outcome", 1);
      for (const tab of ["Demands", "Groups", "Lightpaths"].filter(
             (name) => this.all(".tabs")[0].textContent.includes(name))) {
        this.click("[role=tab]", tab);
        for (let index = 0; index < this.all(".row").length; ++index) {
          this.all(".row")[index].click();
          this.has(".outcome.good, .outcome.partial", 1);
        }
      }
    }
  }

  /** No failure reads as survived, and the bridge to Finland comes first. */
  countsFinlandAsLost() {
    this.says(".verdict.bad", "25% of the traffic, in 1 demand, is dropped even with no failure");
    this.says(".row:first-child", "cuts off Finland");
    for (let index = 0; index < this.all(".row").length; ++index) {
      this.all(".row")[index].click();
      this.says(".outcome.bad", "Lost: 25% of the traffic (volume 2 in 1 demand)");
    }
    this.choose("Worst failures", "gulf: Sweden – Finland");
    this.says(".outcome.bad", "It cuts off Finland");
    this.choose("Blocked", "Finland");
    this.says(".outcome.bad", "This failure parts its ends");
  }

  isOnFirstScreen(selector) {
    const {top, height} = this.all(selector)[0].getBoundingClientRect();
    return height > 0 && top + height <= this.window.innerHeight;
  }

  /** Presses a Save button, and returns what it would download. */
  async saved(button) {
    let file;
    this.window.URL.createObjectURL = (blob) => ((file = blob), "about:blank");
    this.window.HTMLAnchorElement.prototype.click = () => {};
    button.click();
    const text = await file.text();
    const picture = new DOMParser().parseFromString(text, "image/svg+xml");
    check(
      picture.documentElement instanceof SVGSVGElement && !picture.querySelector("parsererror"),
      "a saved file is no SVG");
    check(!/NaN|Infinity|undefined/.test(text), "a saved picture has a missing figure");
    return picture;
  }

  async isSound() {
    this.has("#markup", 0);
    check(!this.window.document.body.innerText.includes("cannot be drawn"), this.all(".alarm")[0]?.textContent);
    check(!/NaN|undefined/.test(this.window.document.body.innerText), "the page has a missing figure");
    check(this.window.performance.getEntriesByType("resource").length === 0, "the page loads another file");
    const buttons = this.all("button").filter((button) => button.textContent === "Save SVG");
    check(buttons.length > 0, "nothing can be saved");
    for (const button of buttons)
      check((await this.saved(button)).querySelector("text"), "a saved picture has no text");
  }
}

const CASES = {
  "spare.html"(page) {
    page.says("h1", "</script><b id=markup>{{data}}</b> <!--");
    page.has(".nodes circle", 4);
    page.says(".tiles", "redundancy");
    page.says(".verdict.good", "each of 10 failures");
    for (const part of [".row", "#table-links tbody tr"]) check(page.isOnFirstScreen(part), `${part} is out of sight`);
    page.says("#solver", "phases");
    check(!page.isOnFirstScreen("#solver"), "the page opens on the solver");
    page.says("#table-links th", "worst failure");
    page.says("#table-routes td", "<img id=markup src=x>");
    page.has("#table-blocked", 0);
    page.says("[role=tab]", "Worst failures10");
    page.choose("Worst failures", "a&t");
    page.says(".outcome.good", "Nothing is lost");
    page.says(".detail", "hits 1 demand");
    page.choose("Demands", "<img id=markup src=x> – t");
    page.says(".outcome", "switches to its backup");
    page.survivesEverything();
    page.clear();
    page.choose("Worst failures", "duct");
    page.says(".detail", "duct\\u0007");
    page.choose("Worst failures", "node t");
    page.says(".outcome.partial", "is lost with it");
    page.click("#table-links td:first-child", "constructor");
    page.says(".detail h2", "Failure of constructor");
  },
  "spare.html#failure=link+constructor&item=1"(page) {
    page.says(".detail", "__proto__ – t");
    page.says(".outcome", "switches to its backup");
    const {x, y, width, height} = page.all(".links path")[0].getBoundingClientRect();
    const pointer = {clientX: x + width / 2, clientY: y + height / 2};
    for (const type of ["pointerdown", "pointerup"])
      page.all(".canvas svg")[0].dispatchEvent(new PointerEvent(type, pointer));
    page.says(".detail", "a&t: ");
    check(page.window.location.hash.includes("link+a%26t"), "the address does not follow the choice");
  },
  "layout.html"(page) {
    page.has(".arc", 3);
    page.choose("Worst failures", "a&t");
    page.says(".detail", "3 of 3 connected");
    page.choose("Lightpaths", "detour over 2");
    page.says(".outcome", "› __proto__ › t");
    page.survivesEverything();
  },
  "design.html"(page) {
    page.says(".verdict.partial", "keeps only 50%");
    page.choose("Worst failures", "hits");
    page.says(".outcome.partial", "may be shed");
    page.choose("Demands", "__proto__");
    page.says(".outcome", "chain of lightpaths");
    page.survivesEverything();
  },
  "topology.html"(page) {
    page.says(".verdict.partial", "No failure was played");
    page.says(".row", "not routed");
    page.has("[role=tab]", 2);
  },
  "diversity.html"(page) {
    page.has(".alarm", 0);
    page.choose("Blocked", "s → x");
    page.says(".outcome.bad", "infeasible");
    page.choose("Demands", "s → t");
    page.says(".legend", "island");
    page.choose("Worst failures", "su1");
    page.says(".outcome", "the other two make up for it");
    page.says(".verdict.bad", "dropped");
  },
  "delay.html#item=0&failure=link+fast"(page) {
    page.says(".detail", "5 ms");
    page.says(".detail", "0 ms between the two fastest");
  },
  "dropped-spare.html"(page) {
    check(!page.window.document.body.innerText.includes("None"), "a node is called None");
    page.says("#table-links", "Sweden – Finland");
    const [first, second] =
      page.all(".links path").slice(2, 4).map((path) => path.getPointAtLength(path.getTotalLength() / 2));
    check(Math.hypot(first.x - second.x, first.y - second.y) > 10, "parallel links lie on each other");
    page.countsFinlandAsLost();
  },
  "dropped-diversity.html": (page) => page.countsFinlandAsLost(),
  "dropped-delay.html": (page) => page.countsFinlandAsLost(),
  "dropped-coding.html": (page) => page.countsFinlandAsLost(),
  "coding.html"(page) {
    page.says(".tiles", "saving over 1+1");
    page.says(".legend", "coding node");
    page.choose("Demands", "__proto__");
    page.has(".stroke", 5);
    page.choose("Worst failures", "constructor");
    page.says(".outcome", "__proto__ = <img id=markup src=x> ⊕ (<img id=markup src=x> ⊕ __proto__)");
    page.survivesEverything();
  },
  "capacity.html"(page) {
    page.says(".tiles", "traffic exposed");
    page.says("#table-links", "1 x 10");
    page.says("#table-exposures", "a bridge");
    page.choose("Worst failures", "L4");
    page.says(".outcome.bad", "It cuts off d. Lost: 100% of the traffic");
    page.choose("Worst failures", "L3");
    page.says(".outcome.good", "Nothing is lost");
  },
  "unprotected.html#failure=link+L3"(page) {
    page.says(".verdict.bad", "2 of 4 failures lose traffic");
    page.choose("Demands", "a – d");
    page.says(".outcome.bad", "is lost");
  },
  "standing.html"(page) {
    page.says(".verdict.bad", "1 of 6 failures overloads a link");
    page.says(".tiles", "0.833×");
    page.says("#table-links .flagged", "ac");
    page.says(".tag", "120%");
    Object.assign(page.all("select")[0], {selectedIndex: 1}).dispatchEvent(new Event("change"));
    check(page.all(".tag").every((tag) => tag.textContent === "40%"), "the loads are not those with no failure");
    page.says(".row:first-child", "100% lost");
    page.choose(
      "Worst failures",
      "ab: <b id=markup>a</b> – b" +
        "fills ac to 120%");
    page.says(".outcome.bad", "is at 120%");
    check(page.all(".tag").map((tag) => tag.textContent).join() === "120%,40%", "the loads are not the failure's");
  },
  "played.html"(page) {
    page.says(".verdict.good", "Survives");
    page.says(".tiles", "lowest availability99.99");
    page.says("#table-demands th", "down a year");
    page.choose("Weakest demands", "__proto__");
    page.says(".detail", "availability99.99");
  },
  "played-design.html"(page) {
    page.has(".verdict.partial", 1);
    page.says(".legend", "lightpath");
    page.click(".row", "a&t");
    page.has(".outcome.partial", 1);
  },
  async "grid.html"(page) {
    const written = () => page.all(".name, .tag").map((text) => text.getBoundingClientRect());
    // A text's box has room above and below its letters.
    const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right && Math.abs(a.top - b.top) < 9;
    check(written().every((a, _, all) => !all.some((b) => overlap(a, b))), "texts overlap");
    const figures = page.all(".tag").length;
    check(figures > 0 && figures <= 18, `${figures} figures on 199 links`);
    for (let press = 0; press < 2; ++press) page.click(".tools button", "+");
    await new Promise((drawn) => page.window.requestAnimationFrame(drawn));
    check(page.all(".tag").length > figures, "zooming in shows no more figures");
  },
  "schemes.html"(page) {
    page.has("#table-schemes tbody tr", 6);
    page.has(".scheme", 12);
    page.says(".scheme", "leaves out 25% of the traffic");
    page.says("#table-schemes", "25%, in 1 demand");
    page.says("#table-schemes", "by switching");
    page.says("figure title", "Time down");
    page.says(".verdict.bad", "25% of the traffic");
    check(!/diversity|coding/.test(page.all(".verdict")[0].textContent), "a scheme that drops traffic is the cheapest");
  },
  "schemes-names.html"(page) {
    page.says(".verdict.good", "survives every failure");
    page.says("figure title", "lost in the worst failure");
  },
  "reroute.html"(page) {
    page.says(".legend", "capacity to buy");
    page.survivesEverything();
  },
  "infeasible.html"(page) {
    page.says(".badge", "infeasible");
    page.has(".links path", 1);
  },
  "damaged.html"(page) {
    page.says(".alarm", "fails the replay");
    page.has("#figures, #table-routes", 0);
    page.choose("Worst failures", "a&t");
    page.says(".outcome.bad", "not played");
    page.has(".good", 0);
  },
  "large.html"(page) {
    page.has(".links path", 2003);
    page.click("[role=tab]", "Worst failures");
    page.has(".row", 101);
    page.type("L1999:");
    page.has(".row", 1);
  },
  "crowded.html"(page) {
    page.says(".alarm", "thin carries 5,001 of 3");
    page.says("#table-routes", "only the first 5,000 of 5,001 rows");
    page.click(".contents button", "Routes (5,001)");
    check(page.window.scrollY > 0, "the bar does not lead to the table");
  },
  "plain.html"(page) {
    page.has("[role=tab]", 1);
    page.says("#figures", "protected, 0 blocked");
    page.says(".legend", "working, by width");
    page.says("#table-links td", "a&t");
  },
  "study.html"(page) {
    page.has(".alarm", 0);
    for (const section of ["gaps", "sweeps", "profiles", "starts"])
      check(page.all(`#${section} figure svg`).length > 0, `no chart of ${section}`);
    page.has("#runs tbody tr", 16);
    page.click("#runs th button", "cost");
    const costs = page.all("#runs tbody tr").slice(0, 12).map((row) => Number(row.children[4].textContent));
    check(costs.every((cost, rank) => cost >= (costs[rank - 1] ?? 0)), `not sorted: ${costs}`);
    for (const menu of page.all("select")) {
      for (const {index, text} of menu.options) {
        Object.assign(menu, {selectedIndex: index}).dispatchEvent(new Event("change"));
        const picture = menu.closest("figure").querySelector("svg");
        check(
          picture.firstChild.textContent.includes(text) && !picture.outerHTML.includes("NaN"), `no chart of ${text}`);
      }
    }
  },
  "blocking.html"(page) {
    page.has("#sweeps figure:first-child .hollow", 1);
    page.says("#sweeps .hollow", "100% of the runs block demands");
    page.says("#sweeps text", "runs that block demands");
    page.says("#methods th", "mean cost of those that block");
  },
  "contradiction.html"(page) {
    page.says(".alarm", "at least one run is wrong");
    page.says("#runs tr.flagged", "ilp (LP)");
  },
};

async function runCases() {
  let failed = 0;
  for (const [address, use] of Object.entries(CASES)) {
    const page = await Page.open(address);
    try {
      await page.isSound();
      await use(page);
      await page.isSound();
      console.log(`verdict: ok     ${address}`);
    } catch (error) {
      ++failed;
      console.log(`verdict: FAILED ${address}: ${error.message.replaceAll("\n", " | ")}`);
    }
    page.frame.remove();
  }
  console.log(`verdict: finished, ${failed > 0 ? failed + " failed" : "all passed"}`);
}

runCases();
