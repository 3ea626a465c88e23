// The values that pass between the app's modules.

/** Evenly spaced samples with the same flags: what one frame carries. */
interface Slice {
  sequence: number;
  count: number;
  periodHalfMs: number;
  clockMs: number;
  vibrating: boolean;
  offArm: boolean;
  /** x, y and z of each sample, in 1/4096 g. */
  readings: Int16Array;
}

interface Status {
  side: number;
  worn: boolean;
  charging: boolean;
  asksForOneArm: boolean;
  batteryPercent: number;
  rateHz: number;
  boot: number;
  nextSequence: number;
  kept: number;
  firmwareMajor: number;
  firmwareMinor: number;
}

type Command =
  | { type: "Hello"; version: number; frameBytes: number; wantsPressure: boolean }
  | { type: "Show"; prompt: number; serial: number }
  | { type: "Heard"; press: number }
  | { type: "SetTime"; unixS: number; utcOffsetMinutes: number }
  | { type: "SetSide"; side: number }
  | { type: "Resend"; boot: number; firstSequence: number; count: number }
  | { type: "Release"; boot: number; beforeSequence: number };

/** All that decides the screen. */
interface View {
  sos: "sosSending" | "sosUndelivered" | "sosDelivered" | undefined;
  prompt: number;
  answered: boolean;
  side: number;
  connected: boolean;
  worn: boolean;
  charging: boolean;
  batteryPercent: number;
}
