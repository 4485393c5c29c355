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

  type(text) {
    Object.assign(this.all("input")[0], {value: text}).dispatchEvent(new Event("input"));
  }

  /** Every entry of every list, under each failure too. None of them may fail to recover. */
  survivesEverything() {
    this.click("[role=tab]", "Failures");
    const failures = this.all(".row").map((row) => row.firstChild.textContent);
    for (const failure of failures) {
      this.window.dispatchEvent(new KeyboardEvent("keydown", {key: "Escape"}));
      this.choose("Failures", failure);
      this.says(".outcome.good", "the plan holds");
      for (const tab of ["Demands", "Groups", "Lightpaths"].filter(
             (name) => this.all(".tabs")[0].textContent.includes(name))) {
        this.click("[role=tab]", tab);
        for (let index = 0; index < this.all(".row").length; ++index) {
          this.all(".row")[index].click();
          this.has(".outcome.good", 1);
        }
      }
    }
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
    page.says("#table-links th", "worst failure");
    page.says("#table-routes td", "<img id=markup src=x>");
    page.has("#table-blocked", 0);
    page.says("[role=tab]", "Failures10");
    page.choose("Failures", "a&t");
    page.says(".outcome", "It hits 1 demand");
    page.choose("Demands", "<img id=markup src=x> – t");
    page.says(".outcome", "switches to its backup");
    page.survivesEverything();
    page.says(".detail", "duct\\u0007");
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
    page.choose("Failures", "a&t");
    page.says(".detail", "3 of 3 connected");
    page.choose("Lightpaths", "detour over 2");
    page.says(".outcome", "› __proto__ › t");
    page.survivesEverything();
  },
  "design.html"(page) {
    page.choose("Demands", "__proto__");
    page.says(".outcome", "chain of lightpaths");
    page.survivesEverything();
  },
  "topology.html"(page) {
    page.says(".row", "not routed");
    page.has("[role=tab]", 2);
  },
  "diversity.html"(page) {
    page.has(".alarm", 0);
    page.choose("Blocked", "s → x");
    page.says(".outcome.bad", "infeasible");
    page.choose("Demands", "s → t");
    page.says(".legend", "island");
    page.choose("Failures", "su1");
    page.says(".outcome", "the other two make up for it");
    page.survivesEverything();
  },
  "delay.html#item=0&failure=link+fast"(page) {
    page.says(".detail", "5 ms");
    page.says(".detail", "0 ms between the two fastest");
    page.survivesEverything();
  },
  "coding.html"(page) {
    page.says(".tiles", "saving over 1+1");
    page.says(".legend", "coding node");
    page.choose("Demands", "__proto__");
    page.has(".stroke", 5);
    page.choose("Failures", "constructor");
    page.says(".outcome", "__proto__ = <img id=markup src=x> ⊕ (<img id=markup src=x> ⊕ __proto__)");
    page.survivesEverything();
  },
  "capacity.html"(page) {
    page.says(".tiles", "traffic exposed");
    page.says("#table-links", "1 x 10");
    page.says("#table-exposures", "a bridge");
    page.choose("Failures", "L4");
    page.says(".outcome.bad", "1 cannot recover");
    page.choose("Failures", "L3");
    page.says(".outcome.good", "the plan holds");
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
    page.has(".tables", 0);
    page.choose("Failures", "a&t");
    page.says(".outcome.bad", "cannot recover");
  },
  "large.html"(page) {
    page.has(".links path", 2003);
    page.click("[role=tab]", "Failures");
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
    page.has("[role=tab]", 0);
    page.says(".detail", "The whole plan");
    page.says(".detail", "protected, 0 blocked");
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
      use(page);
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
