import { translator } from "../shared/translations.js";

const ENGLISH = {
  hint: "Tap or drag over the LEDs that are to follow an entity. The real ones blink while they are chosen.",
  add: "Add an indicator",
  remove: "Delete the indicator",
  remove_sure: "Delete the indicator “{name}”?",
  show: "Show the hidden indicators",
  leds: "LEDs",
  name: "Name",
  choose_entity:
    "Choose an entity, or several to share the LEDs in their order. With none, they are simply lit.",
  shared_leds:
    "LEDs for each entity: {each}. Each gets rules that suit it, which you can change afterward.",
  too_few_leds: "Choose at least {count} LEDs, one for each entity.",
  style: "Style",
  on_off: "Lit or dark",
  gauge: "Bar",
  min: "Empty at",
  max: "Full at",
  save: "Save",
  cancel: "Cancel",
};

/** @type {typeof ENGLISH} */
const CHINESE = {
  hint: "点按或拖过要跟随实体的 LED。选中期间，实际的 LED 会闪烁。",
  add: "添加指示灯",
  remove: "删除指示灯",
  remove_sure: "要删除指示灯“{name}”吗？",
  show: "显示已隐藏的指示灯",
  leds: "LED",
  name: "名称",
  choose_entity: "选择一个实体，或选择多个实体按顺序分用这些 LED。不选则常亮。",
  shared_leds: "每个实体分得 {each} 个 LED，并自动获得合适的规则，之后可以修改。",
  too_few_leds: "请至少选择 {count} 个 LED，每个实体一个。",
  style: "样式",
  on_off: "亮或灭",
  gauge: "条形",
  min: "最小值",
  max: "最大值",
  save: "保存",
  cancel: "取消",
};

/** @typedef {keyof typeof ENGLISH} Word */

export const say = translator(ENGLISH, CHINESE);
