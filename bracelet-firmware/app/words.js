// Everything that the wearer reads. A bar breaks the line. Escapes are ISO 8859-1, the encoding of the watch's font.
// A message has its large words and its small ones. The tables are made on demand, so that they stay in flash.

const en = () => ({
  liftGently: ["Lift both|arms", "then lower them"],
  lift: ["Both arms|UP", "to the ceiling.|Count 3, then lower"],
  holdLeft: ["LEFT|arm up", "to the ceiling.|Hold until told"],
  holdRight: ["RIGHT|arm up", "to the ceiling.|Hold until told"],
  lower: ["Arm|down", "Now lower it"],
  confirmOk: ["Did you|fall?", "I'm OK: press once|Help: hold 3 s"],
  answered: ["I'm OK", "Help: hold 3 s"],
  alarm: ["Alarm|raised", ""],
  sosSending: ["Sending|SOS", ""],
  sosUndelivered: ["SOS NOT|delivered", "Go near base or phone"],
  sosDelivered: ["SOS|delivered", ""],
  withdrawWait: ["Wait", "to cancel the SOS.|Do not press"],
  withdrawConfirm: ["Cancel|SOS?", "Yes: press once"],
  withdrawing: ["Not yet|cancelled", "Go near base"],
  withdrawn: ["Cancel|sent", "Someone may look in"],
  cannotWithdraw: ["Cannot|cancel", "Use the base's button"],
  updating: ["Ready to|update", ""],
  offer: "Mistake? Press twice",
  help: "Help: hold 3 s",
  pairing: "Pairing",
  sides: ["", "Left", "Right"],
  charging: "Charging",
  stuck: "Button stuck",
  lowBattery: "Charge me",
  outOfReach: "Out of reach",
  notWorn: "Not worn",
  connected: "Connected",
});

/** @type {typeof en} */
const es = () => ({
  liftGently: ["Suba los|brazos", "y b\xE1jelos"],
  lift: ["Brazos|ARRIBA", "Los dos, al techo.|Cuente 3 y b\xE1jelos"],
  holdLeft: ["Suba el|IZQUIERDO", "Brazo al techo|hasta el aviso"],
  holdRight: ["Suba el|DERECHO", "Brazo al techo|hasta el aviso"],
  lower: ["Baje el|brazo", "Ya puede bajarlo"],
  confirmOk: ["\xBFSe ha|ca\xEDdo?", "Bien: pulse 1 vez|Ayuda: apriete 3 s"],
  answered: ["Estoy|bien", "Ayuda: apriete 3 s"],
  alarm: ["Alarma|activada", ""],
  sosSending: ["Enviando|SOS", ""],
  sosUndelivered: ["SOS NO|entregado", "Vaya a la base o llame"],
  sosDelivered: ["SOS|entregado", ""],
  withdrawWait: ["Espere", "para anular el SOS.|No pulse"],
  withdrawConfirm: ["\xBFAnular|el SOS?", "S\xED: pulse 1 vez"],
  withdrawing: ["A\xFAn sin|anular", "Vaya a la base"],
  withdrawn: ["Anulaci\xF3n|enviada", "Quiz\xE1 vengan a ver"],
  cannotWithdraw: ["No puedo|anular", "Use el bot\xF3n|de la base"],
  updating: ["Lista para|actualizar", ""],
  offer: "\xBFError? Pulse 2 veces",
  help: "Ayuda: apriete 3 s",
  pairing: "Vincular",
  sides: ["", "Izq.", "Der."],
  charging: "Cargando",
  stuck: "Bot\xF3n atascado",
  lowBattery: "C\xE1rgueme",
  outOfReach: "Sin conexi\xF3n",
  notWorn: "No puesta",
  connected: "Conectada",
});

/** The language chosen at installation, or else the watch's own, or else English. */
const language = require("strokewatch.store").saved.language || require("locale").name;

exports.words = String(language).slice(0, 2) === "es" ? es : en;
