/** @import {Answer, Content, EditorState, Page, Problem, Version, View} from "./types.js" */
import { element, iconButton, textButton } from "../shared/dom.js";
import { Form, changed, sideBySide } from "../shared/pickers.js";
import { RadioGroup } from "../shared/radio-group.js";
import { Draft } from "./draft.js";
import { formField } from "./fields.js";
import { nameOfPart, sortOf, wayTo } from "./names.js";
import { PartForm } from "./part-form.js";
import { PartPicker } from "./part-picker.js";
import { PartTools } from "./part-tools.js";
import { isUnfilled, leavesOf, partAt, wayOf, withStandIns } from "./parts.js";
import { PagePreview } from "./preview.js";
import { messageOf, send, versionOf } from "./server.js";
import { say } from "./words.js";
import { YamlView } from "./yaml-view.js";

// Each preview is loaded on the server, so typing is given time to go on.
const PAUSE_MS = 150;

/**
 * Edits one page. Nothing reaches the LEDs until it is saved.
 *
 * @implements {View}
 */
export class PageForm {
  #preview = new PagePreview();
  #problemLine = element("p", { class: "note problem", role: "alert", hidden: "" });
  #heading = element("h3");
  #partSlot = element("div");
  #turn = new Form((changes) => {
    if ("page" in changes) this.#layoutName = undefined;
    this.#draft.turn = changed(this.#draft.turn, changes);
    this.#changed();
  });
  #modes = new RadioGroup("switches", say("mode"), (mode) => this.#switchTo(mode === "yaml"));
  tools = this.#modes.element;
  #undo = iconButton(say("undo"), "undo", () => {
    this.#draft.undo();
    this.#partKey = "";
    this.#changed();
  });
  #save = textButton(say("save"), "", () => this.#submit(), "primary");
  #question = element("div", { class: "note question", role: "alert", hidden: "" });
  /** @type {PartForm | undefined} */
  #partForm;
  /** The part and the sort that the form above is for. */
  #partKey = "";
  /** @type {Problem | undefined} */
  #previewProblem;
  /** @type {Problem | undefined} */
  #saveProblem;
  /** @type {Content} */
  #previewed = {};
  #pause = 0;
  #isYaml = false;
  #isSaving = false;
  /** @type {"leave" | "conflict" | undefined} */
  #asked;
  /** @type {Version | undefined} the saved page that this one is to replace */
  #replaces;
  /** @type {string | undefined} which names a new page until the user does */
  #layoutName;
  #state;
  #draft;
  #picker;
  #partTools;
  #yaml;
  #visual;
  #untouched;
  #ways;

  /**
   * @param {EditorState} state
   * @param {Page | {content: Content, name: string}} start a saved page, or a layout
   * @param {{done: (name?: string) => void, edit: (page: Page) => void}} ways to other views
   */
  constructor(state, start, ways) {
    this.#state = state;
    this.#ways = ways;
    const isNew = "content" in start;
    this.title = say(isNew ? "new_page" : "edit_title");
    this.#replaces = isNew ? undefined : versionOf(start);
    this.#layoutName = isNew ? start.name : undefined;
    const draft = new Draft(isNew ? { ...start.content, duration: 10 } : start.data);
    this.#draft = draft;
    this.#nameAfterContent();
    this.#untouched = JSON.stringify(draft.data);
    this.#previewed = withStandIns(state.offer, draft.content);

    this.#picker = new PartPicker(this.#preview.view, (path) => {
      draft.chosen = path;
      this.#render();
    });
    this.#partTools = new PartTools(state, draft, () => {
      this.#partKey = "";
      this.#changed();
    });
    this.#yaml = new YamlView(state, draft, () => {
      if (draft.turn.page !== JSON.parse(this.#untouched).page) this.#layoutName = undefined;
      this.#partKey = "";
      this.#changed();
    });
    this.#preview.view.label = say("preview");
    this.#preview.onBoxes = (boxes) => {
      this.#picker.boxes = boxes;
      this.#previewProblem = undefined;
      this.#showProblem();
    };
    this.#preview.onProblem = (problem) => {
      // An empty part that has no room for dashes may yet become a gauge.
      if (this.#previewAgain(true)) return;
      this.#picker.boxes = {};
      this.#previewProblem = problem;
      this.#showProblem();
    };

    const stage = element("div", { class: "stage" }, this.#preview.element, this.#problemLine);
    const structure = element("div", { class: "panel structure" });
    structure.append(this.#picker.element, this.#partTools.adders);
    const top = element("div", { class: "part-title" }, this.#heading, this.#partTools.movers);
    const turn = element("section", {}, element("h3", {}, say("the_page")), this.#turn.element);
    const fields = element("div", { class: "fields" }, top, this.#partSlot, turn);
    this.#visual = [structure, fields];
    const side = element("div", { class: "side" }, stage, structure);
    this.element = element("div", { class: "page-form" }, side, fields, this.#yaml.element);
    const cancel = textButton(say("cancel"), "", () => this.back(), "plain");
    const buttons = element("div", { class: "row" }, this.#undo, cancel, this.#save);
    this.footer = element("div", { class: "panel" }, this.#question, buttons);
    this.#render();
  }

  /** @param {EditorState} state */
  update(state) {
    const havePagesChanged = state.pages !== this.#state.pages;
    this.#state = state;
    this.#preview.update(state, this.#previewed);
    this.#partForm?.update(state);
    this.#showTurn();
    if (havePagesChanged && !this.#isSaving) this.#checkForConflict();
  }

  back() {
    if (this.#asked === "leave") this.#ask(undefined);
    else if (this.#isTouched) this.#askToLeave();
    else this.#ways.done(this.#replaces?.name);
  }

  close() {
    clearTimeout(this.#pause);
    this.#preview.close();
  }

  get #isTouched() {
    return this.#yaml.isAhead || JSON.stringify(this.#draft.data) !== this.#untouched;
  }

  #changed() {
    this.#saveProblem = undefined;
    this.#nameAfterContent();
    this.#render();
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => this.#previewAgain(false), PAUSE_MS);
  }

  /**
   * Have the draft previewed, and tell whether that is anything new.
   *
   * @param {boolean} isTight
   */
  #previewAgain(isTight) {
    const before = JSON.stringify(this.#previewed);
    this.#previewed = withStandIns(this.#state.offer, this.#draft.content, isTight);
    this.#preview.update(this.#state, this.#previewed);
    return JSON.stringify(this.#previewed) !== before;
  }

  #render() {
    const [state, draft] = [this.#state, this.#draft];
    const modes = /** @type {const} */ (["visual", "yaml"]);
    const choices = modes.map((value) => ({ value, name: say(value) }));
    this.#modes.update(choices, this.#isYaml ? "yaml" : "visual");
    for (const each of [...this.#visual, this.#undo]) each.hidden = this.#isYaml;
    this.#yaml.element.hidden = !this.#isYaml;
    this.element.classList.toggle("as-text", this.#isYaml);
    this.#undo.ariaDisabled = String(!draft.canUndo);
    this.#showProblem();
    if (this.#isYaml) return;

    // Home Assistant's pickers keep what was last typed into them, so each part gets its own.
    const partKey = `${draft.chosen} ${sortOf(state, draft.part)}`;
    if (!this.#partKey.startsWith(`${draft.chosen} `)) draft.otherSorts.clear();
    // The buttons that move a part go when it is the only one left.
    const losesFocus = !draft.chosen && this.#partTools.movers.matches(":focus-within");
    const hadFocus = this.#partForm?.hasFocusOnSort || losesFocus;
    if (partKey !== this.#partKey || !this.#partForm) {
      this.#partKey = partKey;
      this.#partForm = new PartForm(state, draft, () => this.#changed());
      this.#partSlot.replaceChildren(this.#partForm.element);
    }
    this.#partForm.update(state);
    if (hadFocus) this.#partForm.focus();
    this.#heading.textContent = wayOf(draft.content) ? wayTo(draft.chosen) : say("what_it_shows");
    this.#partTools.update(state);
    this.#showTurn();
  }

  #showTurn() {
    const [state, { turn }] = [this.#state, this.#draft];
    const [duration, condition] = state.offer.turn.map((field) => formField(state, field, turn));
    const name = { name: "page", label: say("name"), selector: { text: {} } };
    this.#turn.update(state.hass, [sideBySide(name, duration), condition], turn);
  }

  #showProblem() {
    const problem = this.#yaml.problem ?? this.#saveProblem ?? this.#previewProblem;
    const message = problem ? messageOf(this.#state.hass, problem) : "";
    const line = this.#isYaml && this.#yaml.mark(problem, message);
    const text = line ? say("at_line", { line, message }) : message;
    if (text !== this.#problemLine.textContent) this.#problemLine.textContent = text;
    this.#problemLine.hidden = !problem;
    this.#picker.update(this.#state, this.#draft, problem?.path);
  }

  /** Give a new page a name that is free: that of what it shows, or of its layout. */
  #nameAfterContent() {
    if (this.#layoutName === undefined || this.#isYaml) return;
    const { content, turn } = this.#draft;
    const isOneThing = !wayOf(content) && !isUnfilled(this.#state.offer, content);
    const wanted = isOneThing ? nameOfPart(this.#state, content) : this.#layoutName;
    const start = [...wanted.replace(/\s+/g, " ").trim()].slice(0, 40).join("");
    const taken = this.#state.pages.map(({ data }) => data.page);
    let name = start;
    for (let number = 2; taken.includes(name); number++) name = `${start} ${number}`;
    this.#draft.turn = { ...turn, page: name };
  }

  /** @param {boolean} isYaml */
  async #switchTo(isYaml) {
    if (isYaml) this.#saveProblem = await this.#yaml.open();
    else await this.#yaml.read();
    // Text that is no page has no parts to show, and so stays in sight to be mended.
    this.#isYaml = isYaml ? !this.#saveProblem : !!this.#yaml.problem;
    this.#render();
  }

  async #submit() {
    if (this.#isSaving) return;
    this.#isSaving = true;
    this.#save.ariaBusy = "true";
    await this.#yaml.read();
    const problem = this.#yaml.problem ?? this.#unfilledPart() ?? (await this.#sendPage());
    this.#isSaving = false;
    this.#save.ariaBusy = null;
    if (!problem) return;
    this.#checkForConflict();
    if (this.#asked !== "conflict" || !/^page_(changed|gone)$/.test(problem.key)) {
      this.#saveProblem = problem;
    }
    if (problem.path && partAt(this.#draft.content, problem.path))
      this.#draft.chosen = problem.path;
    this.#render();
  }

  async #sendPage() {
    const fields = { data: this.#draft.data, replaces: this.#replaces };
    /** @type {Answer<{name: string}>} */
    const answer = await send(this.#state, "save", fields);
    if (!answer.problem && this.element.isConnected) this.#ways.done(answer.name);
    return answer.problem;
  }

  /** @returns {Problem | undefined} */
  #unfilledPart() {
    const { offer } = this.#state;
    const found = [...leavesOf(this.#draft.content)].find(([, part]) => isUnfilled(offer, part));
    return found && { key: "unfilled", placeholders: {}, path: found[0] };
  }

  /** Say so if the saved page is no longer the one that was opened. The server checks it too. */
  #checkForConflict() {
    const replaces = this.#replaces;
    const theirs = this.#state.pages.find(({ data }) => data.page === replaces?.name);
    if (!replaces || theirs?.revision === replaces.revision) {
      if (this.#asked === "conflict") this.#ask(undefined);
      return;
    }
    const keepMine = textButton(say("keep_mine"), "", () => {
      this.#replaces = theirs && versionOf(theirs);
      // It now differs from the saved page, whether or not it was changed here.
      this.#untouched = "{}";
      this.#saveProblem = undefined;
      this.#ask(undefined);
      this.#showProblem();
    });
    const other = theirs
      ? textButton(say("take_theirs"), "", () => this.#ways.edit(theirs))
      : textButton(say("discard"), "", () => this.#ways.done());
    this.#ask("conflict", say(theirs ? "changed_elsewhere" : "deleted_elsewhere"), other, keepMine);
  }

  #askToLeave() {
    const stay = textButton(say("keep_editing"), "", () => this.#ask(undefined));
    const leave = textButton(say("discard"), "", () => this.#ways.done(this.#replaces?.name));
    this.#ask("leave", say("discard_sure"), leave, stay);
    stay.focus();
  }

  /**
   * @param {"leave" | "conflict" | undefined} asked
   * @param {HTMLElement[]} answers
   */
  #ask(asked, question = "", ...answers) {
    if (this.#question.matches(":focus-within")) this.#save.focus();
    this.#asked = asked;
    this.#question.hidden = !asked;
    const buttons = element("div", { class: "row" }, ...answers);
    this.#question.replaceChildren(element("span", {}, question), buttons);
  }
}
