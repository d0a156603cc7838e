/** @import {EntityState, Hass} from "./types.js" */

const ENGLISH = {
  card_name: "LED Drivers",
  card_description: "A live view of an LED strip or display, with controls and a brush.",
  entity: "Light",
  name: "Name",
  led_color: "LED color",
  led_color_help: "How the card draws LEDs that have only one color. Amber if left empty.",
  hide: "Hide",
  header: "Name and power button",
  details: "More details",
  power: "Power",
  brightness: "Brightness",
  color: "Color",
  hue: "Hue",
  more_color: "Saturation and white",
  saturation: "Saturation",
  temperature: "Color temperature",
  effect: "Effect",
  present_effect: "Effect: {name}",
  effects: "Effects",
  search: "Search effects",
  families: "Kind of effect",
  all: "All",
  basics: "Basics",
  plain: "Plain",
  no_match: "No effect matches “{query}”.",
  animate: "Animate the previews",
  play_strobe: "Play the preview of {name}, which flashes",
  adjust: "Adjust",
  speed: "Speed",
  intensity: "Intensity",
  direction: "Direction",
  palette: "Palette",
  own_colors: "Your own colors",
  color_number: "Color {number}",
  add_color: "Add a color",
  remove_color: "Remove the last color",
  palette_name: "Name to keep them under",
  paste_palette: "Paste colors or a WLED palette",
  use_palette: "Use these colors",
  save_palette: "Save the palette",
  replace_palette_sure: "Replace the palette “{name}” on every light?",
  remove_palette: "Delete the palette",
  remove_palette_sure: "Delete the palette “{name}” from every light?",
  segments: "Segments",
  indicators: "Indicators",
  whole: "Whole light",
  pages: "Pages",
  next_page: "Next page",
  edit_pages: "Edit pages",
  upload: "Show a picture",
  upload_failed: "The picture could not be sent. Check the connection, or try a smaller file.",
  text: "Text",
  text_hint: "Type a message",
  show_text: "Show text",
  paint: "Paint",
  paint_keys: "Paint area. Arrow keys move, Space paints, Delete erases, Escape ends.",
  leds: "Live view of the LEDs",
  position: "x {x}, y {y}",
  brush: "Brush",
  other_color: "Another color",
  eraser: "Eraser",
  clear: "Clear drawing",
  undo: "Undo",
  copy: "Copy as an action",
  copied: "Copied. Paste it into a script or an automation.",
  code: "The drawing as an action, to copy",
  amber: "Amber",
  red: "Red",
  orange: "Orange",
  yellow: "Yellow",
  green: "Green",
  blue: "Blue",
  purple: "Purple",
  white: "White",
  cyan: "Cyan",
  no_color: "No color of its own",
  rules: "Rules",
  rules_help: "Rules: the first that holds decides the look.",
  add_rule: "Add a rule",
  raise_rule: "Try this rule earlier",
  remove_rule: "Remove the rule",
  rule_above: "Above {value}",
  rule_below: "Below {value}",
  rule_always: "Always",
  rule_blinks: "Blinks",
  bright: "Bright",
  medium: "Medium",
  dim: "Dim",
  limited: "Power limit",
  limited_help: "A current limit is dimming the LEDs. Change it in the device's settings.",
  realtime: "Live stream",
  realtime_help: "Another program is controlling the LEDs. The light returns when it stops.",
  canvas: "Canvas",
  canvas_help: "A canvas covers this light. Turn the canvas off to see it again.",
  checking: "Checking the wiring",
  view_only: "You may watch this light, but not control it.",
  covered: "This light is covered by {names}. Turn a segment off to see what lies beneath it.",
  missing_letters:
    "Boxes show for “{letters}”, which needs a font file. Put one in the www folder, and give its path as Font in the action Show text.",
  connecting: "Connecting…",
  unavailable: "The device is unavailable.",
  unauthorized: "You do not have access to this light.",
  no_entity: "Choose an LED Drivers light in the card's settings.",
  missing: "{entity} is disabled or does not exist. Enable it, or choose another light.",
  not_found: "{entity} is not an LED Drivers light. Choose another in the card's settings.",
  bad_entity: "entity must be a light, such as light.desk.",
  bad_name: "name must be text.",
  bad_led_color: "led_color must be one of these: {colors}.",
  bad_hide: "hide must be a list of some of these: {parts}.",
};

/** @type {typeof ENGLISH} */
const CHINESE = {
  card_name: "LED Drivers",
  card_description: "实时显示 LED 灯带或显示屏的画面，可直接控制和绘图。",
  entity: "灯",
  name: "名称",
  led_color: "LED 颜色",
  led_color_help: "单色 LED 在卡片上显示的颜色。留空则为琥珀色。",
  hide: "隐藏",
  header: "名称和电源按钮",
  details: "更多信息",
  power: "电源",
  brightness: "亮度",
  color: "颜色",
  hue: "色相",
  more_color: "饱和度与白光",
  saturation: "饱和度",
  temperature: "色温",
  effect: "效果",
  present_effect: "效果：{name}",
  effects: "效果列表",
  search: "搜索效果",
  families: "效果类别",
  all: "全部",
  basics: "基本",
  plain: "纯色",
  no_match: "没有与“{query}”匹配的效果。",
  animate: "播放预览动画",
  play_strobe: "播放“{name}”的预览（有频闪）",
  adjust: "调节",
  speed: "速度",
  intensity: "强度",
  direction: "方向",
  palette: "调色板",
  own_colors: "自选颜色",
  color_number: "颜色 {number}",
  add_color: "添加颜色",
  remove_color: "移除最后一种颜色",
  palette_name: "命名以保存",
  paste_palette: "粘贴颜色或 WLED 调色板",
  use_palette: "使用这些颜色",
  save_palette: "保存调色板",
  replace_palette_sure: "要在所有灯上替换调色板“{name}”吗？",
  remove_palette: "删除调色板",
  remove_palette_sure: "要从所有灯中删除调色板“{name}”吗？",
  segments: "分段",
  indicators: "指示灯",
  whole: "整盏灯",
  pages: "页面",
  next_page: "下一页",
  edit_pages: "编辑页面",
  upload: "显示图片",
  upload_failed: "图片发送失败。请检查网络连接，或换一个较小的文件。",
  text: "文字",
  text_hint: "输入文字",
  show_text: "显示文字",
  paint: "绘图",
  paint_keys: "绘图区。方向键移动，空格键绘制，Delete 键擦除，Esc 键退出。",
  leds: "LED 实时画面",
  position: "x {x}，y {y}",
  brush: "画笔",
  other_color: "其他颜色",
  eraser: "橡皮擦",
  clear: "清除绘图",
  undo: "撤销",
  copy: "复制为动作",
  copied: "已复制，可粘贴到脚本或自动化中。",
  code: "绘图对应的动作，供复制",
  amber: "琥珀色",
  red: "红色",
  orange: "橙色",
  yellow: "黄色",
  green: "绿色",
  blue: "蓝色",
  purple: "紫色",
  white: "白色",
  cyan: "青色",
  no_color: "不单独设置颜色",
  rules: "规则",
  rules_help: "规则：由第一条成立的规则决定外观。",
  add_rule: "添加规则",
  raise_rule: "将此规则提前",
  remove_rule: "删除规则",
  rule_above: "高于 {value}",
  rule_below: "低于 {value}",
  rule_always: "始终",
  rule_blinks: "闪烁",
  bright: "亮",
  medium: "中",
  dim: "暗",
  limited: "功率限制",
  limited_help: "电流限制正在调暗 LED。可在设备的设置中修改。",
  realtime: "实时串流",
  realtime_help: "画面来自另一个程序。串流停止后，灯会恢复原样。",
  canvas: "画布",
  canvas_help: "这盏灯正被画布覆盖。关闭画布即可恢复。",
  checking: "正在检查接线",
  view_only: "你可以查看这盏灯，但无权控制它。",
  covered: "这盏灯正被{names}覆盖。关闭分段即可看到下面的内容。",
  missing_letters:
    "“{letters}”需要字体文件，因此显示为方框。请将字体文件放入 www 文件夹，并在“显示文字”动作的“字体”中填写其路径。",
  connecting: "正在连接…",
  unavailable: "设备不可用。",
  unauthorized: "你无权访问这盏灯。",
  no_entity: "请在卡片设置中选择一盏 LED Drivers 的灯。",
  missing: "{entity} 已禁用或不存在。请启用它，或另选一盏灯。",
  not_found: "{entity} 不是 LED Drivers 的灯。请在卡片设置中另选一盏。",
  bad_entity: "entity 必须是灯，例如 light.desk。",
  bad_name: "name 必须是文字。",
  bad_led_color: "led_color 必须是以下之一：{colors}。",
  bad_hide: "hide 必须是列表，可选值：{parts}。",
};

/** @typedef {keyof typeof ENGLISH} Key */

/** The user's language, which Home Assistant keeps on the page. */
export function language() {
  return document.documentElement.lang;
}

/**
 * Return the function that gives a table's words in the user's language.
 *
 * @template {Record<string, string>} Table
 * @param {Table} english
 * @param {Table} chinese
 * @returns {(key: keyof Table, values?: Record<string, string | number>) => string}
 */
export function translator(english, chinese) {
  return (key, values = {}) => {
    const table = language() === "zh-Hans" ? chinese : english;
    return table[key].replace(/\{(\w+)\}/g, (_, name) => String(values[name]));
  };
}

export const translate = translator(ENGLISH, CHINESE);

/**
 * Return the integration's own word for something, or nothing until it has loaded.
 *
 * @param {Hass} hass
 * @param {"effect_family" | "intensity" | "palette"} selector
 * @param {string} option
 */
export function optionName(hass, selector, option) {
  return hass.localize(`component.led_drivers.selector.${selector}.options.${option}`);
}

/**
 * @param {Hass} hass
 * @param {EntityState} light
 * @param {string} key
 */
export function effectName(hass, light, key) {
  // Home Assistant's "Off" would stand under a preview of LEDs that are all lit.
  return key === "off" ? translate("plain") : hass.formatEntityAttributeValue(light, "effect", key);
}
