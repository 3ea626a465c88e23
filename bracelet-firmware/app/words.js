// Everything that the wearer reads. A bar breaks the line. Escapes are ISO 8859-1, the encoding of the watch's font.

const en = {
  liftGently: "Lift both|arms, then|lower them",
  lift: "Point both|hands at the|ceiling.|Count to 3.|Lower them.",
  holdLeft: "Only LEFT|arm to the|ceiling.|Hold it up|until told.",
  holdRight: "Only RIGHT|arm to the|ceiling.|Hold it up|until told.",
  lower: "Now|lower|your arm",
  confirmOk: "Did you|fall?|Press for|I'm OK",
  answered: "You said:|I'm OK",
  alarm: "Alarm|raised",
  sosSending: "Sending|SOS",
  sosUndelivered: "SOS NOT|delivered.|Go near base|or phone|for help",
  sosDelivered: "SOS|delivered",
  pairing: "Pairing",
  updating: "Ready to|update",
  sides: ["", "Left", "Right"],
  charging: "Charging",
  lowBattery: "Charge me",
  outOfReach: "Out of reach",
  notWorn: "Not worn",
  connected: "Connected",
};

/** @type {typeof en} */
const es = {
  liftGently: "Suba los|dos brazos|y b\xE1jelos",
  lift: "Apunte al|techo con las|dos manos.|Cuente 3.|B\xE1jelas.",
  holdLeft: "Solo el brazo|IZQUIERDO|al techo.|Mant\xE9ngalo|hasta el aviso",
  holdRight: "Solo el brazo|DERECHO|al techo.|Mant\xE9ngalo|hasta el aviso",
  lower: "Ya puede|bajar|el brazo",
  confirmOk: "\xBFSe ha|ca\xEDdo?|Pulse si|est\xE1 bien",
  answered: "Ha dicho:|estoy bien",
  alarm: "Alarma|activada",
  sosSending: "Enviando|SOS",
  sosUndelivered: "SOS NO|entregado.|Vaya a la base|o pida ayuda|por tel\xE9fono",
  sosDelivered: "SOS|entregado",
  pairing: "Vincular",
  updating: "Lista para|actualizar",
  sides: ["", "Izq.", "Der."],
  charging: "Cargando",
  lowBattery: "C\xE1rgueme",
  outOfReach: "Sin conexi\xF3n",
  notWorn: "No puesta",
  connected: "Conectada",
};

/** The language chosen at installation, or else the watch's own, or else English. */
const language = require("strokewatch.store").saved.language || require("locale").name;

exports.words = String(language).slice(0, 2) === "es" ? es : en;
