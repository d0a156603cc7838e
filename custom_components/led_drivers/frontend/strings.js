const ENGLISH = {
  card_name: "LED Drivers",
  card_description: "A live picture of an LED strip or display, with controls and a brush.",
  entity: "Light",
  name: "Name",
  led_color: "LED color",
  led_color_help: "How the card draws LEDs that have only one color.",
  hide: "Hide",
  header: "Name and power button",
  details: "More details",
  power: "Power",
  brightness: "Brightness",
  color: "Color",
  hue: "Hue",
  effect: "Effect",
  text: "Text",
  text_hint: "Type a message",
  show_text: "Show text",
  paint: "Paint",
  paint_keys: "Paint area. Arrow keys move, Space paints, Delete erases, Escape ends.",
  leds: "Live picture of the LEDs",
  position: "x {x}, y {y}",
  brush: "Brush",
  other_color: "Another color",
  eraser: "Eraser",
  clear: "Clear drawing",
  red: "Red",
  orange: "Orange",
  yellow: "Yellow",
  green: "Green",
  blue: "Blue",
  purple: "Purple",
  white: "White",
  bright: "Bright",
  medium: "Medium",
  dim: "Dim",
  limited: "Power limit",
  limited_help: "The power limit is dimming the LEDs. Change it in the device's options.",
  connecting: "Connecting…",
  unavailable: "The device is unavailable.",
  unauthorized: "You do not have access to this light.",
  no_entity: "Choose an LED Drivers light in the card's settings.",
  not_found: "{entity} is not an LED Drivers light. Choose another in the card's settings.",
  bad_entity: "entity must be a light, such as light.desk.",
  bad_name: "name must be text.",
  bad_led_color: "led_color must be three numbers from 0 to 255, such as [255, 0, 0].",
  bad_hide: "hide must be a list of some of these: {parts}.",
};

/** @type {typeof ENGLISH} */
const CHINESE = {
  card_name: "LED Drivers",
  card_description: "实时显示 LED 灯带或显示屏的画面，可直接控制和绘图。",
  entity: "灯",
  name: "名称",
  led_color: "LED 颜色",
  led_color_help: "单色 LED 在卡片上显示的颜色。",
  hide: "隐藏",
  header: "名称和电源按钮",
  details: "更多信息",
  power: "电源",
  brightness: "亮度",
  color: "颜色",
  hue: "色相",
  effect: "效果",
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
  red: "红色",
  orange: "橙色",
  yellow: "黄色",
  green: "绿色",
  blue: "蓝色",
  purple: "紫色",
  white: "白色",
  bright: "亮",
  medium: "中",
  dim: "暗",
  limited: "功率限制",
  limited_help: "功率限制正在调暗 LED。可在设备的选项中修改。",
  connecting: "正在连接…",
  unavailable: "设备不可用。",
  unauthorized: "你无权访问这盏灯。",
  no_entity: "请在卡片设置中选择一盏 LED Drivers 的灯。",
  not_found: "{entity} 不是 LED Drivers 的灯。请在卡片设置中另选一盏。",
  bad_entity: "entity 必须是灯，例如 light.desk。",
  bad_name: "name 必须是文字。",
  bad_led_color: "led_color 必须是三个 0 到 255 的数字，例如 [255, 0, 0]。",
  bad_hide: "hide 必须是列表，可选值：{parts}。",
};

/** @typedef {keyof typeof ENGLISH} Key */

/** The user's language, which Home Assistant keeps on the page. */
export function language() {
  return document.documentElement.lang;
}

/**
 * @param {Key} key
 * @param {Record<string, string | number>} [values]
 */
export function say(key, values = {}) {
  const table = language() === "zh-Hans" ? CHINESE : ENGLISH;
  return table[key].replace(/\{(\w+)\}/g, (_, name) => String(values[name]));
}
