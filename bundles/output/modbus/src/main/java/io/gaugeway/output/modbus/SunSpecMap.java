package io.gaugeway.output.modbus;

import static io.gaugeway.output.modbus.Point.Type.BITFIELD32;
import static io.gaugeway.output.modbus.Point.Type.ENUM16;
import static io.gaugeway.output.modbus.Point.Type.INT16;
import static io.gaugeway.output.modbus.Point.Type.PAD;
import static io.gaugeway.output.modbus.Point.Type.UINT16;
import static io.gaugeway.output.modbus.Point.Type.UINT32;
import static io.gaugeway.output.modbus.Point.constant;
import static io.gaugeway.output.modbus.Point.notImplemented;
import static io.gaugeway.output.modbus.Point.number;
import static io.gaugeway.output.modbus.Point.scaleFactor;
import static io.gaugeway.output.modbus.Point.text;

import io.gaugeway.api.Field;
import io.gaugeway.output.modbus.Point.Scale;
import java.nio.ByteBuffer;
import java.util.List;

/** The holding registers of one unit: SunSpec's common model (1) and battery model (802). */
final class SunSpecMap {
  static final int FIRST_ADDRESS = 40_000;

  private static final int CONTROL_IS_LOCAL = 1;

  private static final Scale AMP_HOURS = new Scale("AHRtg_SF", -2, true);
  private static final Scale WATT_HOURS = new Scale("WHRtg_SF", 0, true);
  private static final Scale VOLTS = new Scale("V_SF", -2, true);
  private static final Scale AMPS = new Scale("A_SF", -2, true);
  private static final Scale WATTS = new Scale("W_SF", 0, true);
  private static final Scale CELL_VOLTS = new Scale("CellV_SF", -3, false);
  private static final Scale CHARGE = new Scale("SoC_SF", 0, false);
  private static final Scale DEPTH = new Scale("DoD_SF", 0, false);
  private static final Scale HEALTH = new Scale("SoH_SF", 0, false);
  private static final Scale POWER_LIMIT = new Scale("WChaDisChaMax_SF", 0, true);
  private static final Scale CURRENT_LIMIT = new Scale("AMax_SF", -2, true);
  private static final Scale SELF_DISCHARGE = new Scale("DisChaRte_SF", 0, false);

  /** Each point follows the one before it. */
  static final List<Point> POINTS =
      List.of(
          text("SunS", 2, values -> "SunS"),
          // The common model
          constant("ID", UINT16, 1),
          constant("L", UINT16, 66),
          text("Mn", 16, values -> values.pack().text("manufacturer").orElse("Gaugeway")),
          text("Md", 16, values -> values.pack().text("device_name").orElse("Battery")),
          text("Opt", 8, values -> values.reading().source().key()),
          text("Vr", 8, values -> ""),
          text("SN", 16, values -> values.pack().id()),
          number("DA", UINT16, Values::unit),
          notImplemented("Pad", PAD),
          // The battery model
          constant("ID", UINT16, 802),
          constant("L", UINT16, 62),
          number("AHRtg", UINT16, AMP_HOURS, Values::designAmpHours),
          number("WHRtg", UINT16, WATT_HOURS, Values::designWattHours),
          notImplemented("WChaRteMax", UINT16, POWER_LIMIT),
          notImplemented("WDisChaRteMax", UINT16, POWER_LIMIT),
          notImplemented("DisChaRte", UINT16, SELF_DISCHARGE),
          notImplemented("SoCMax", UINT16, CHARGE),
          notImplemented("SoCMin", UINT16, CHARGE),
          notImplemented("SocRsvMax", UINT16, CHARGE),
          notImplemented("SoCRsvMin", UINT16, CHARGE),
          number("SoC", UINT16, CHARGE, values -> values.get(Field.SOC_PERCENT)),
          number("DoD", UINT16, DEPTH, values -> 100 - values.get(Field.SOC_PERCENT)),
          number("SoH", UINT16, HEALTH, values -> values.get(Field.HEALTH_PERCENT)),
          number("NCyc", UINT32, values -> values.get(Field.CYCLES)),
          number("ChaSt", ENUM16, Values::chargeStatus),
          constant("LocRemCtl", ENUM16, CONTROL_IS_LOCAL),
          number("Hb", UINT16, Values::heartbeat),
          notImplemented("CtrlHb", UINT16),
          constant("AlmRst", UINT16, 0),
          number("Typ", ENUM16, Values::batteryType),
          number("State", ENUM16, Values::state),
          notImplemented("StateVnd", ENUM16),
          notImplemented("WarrDt", UINT32),
          number("Evt1", BITFIELD32, Values::events),
          constant("Evt2", BITFIELD32, 0),
          constant("EvtVnd1", BITFIELD32, 0),
          constant("EvtVnd2", BITFIELD32, 0),
          number("V", UINT16, VOLTS, Values::volts),
          notImplemented("VMax", UINT16, VOLTS),
          notImplemented("VMin", UINT16, VOLTS),
          number(
              "CellVMax",
              UINT16,
              CELL_VOLTS,
              values -> values.cellVolts().max().orElse(Double.NaN)),
          notImplemented("CellVMaxStr", UINT16),
          notImplemented("CellVMaxMod", UINT16),
          number(
              "CellVMin",
              UINT16,
              CELL_VOLTS,
              values -> values.cellVolts().min().orElse(Double.NaN)),
          notImplemented("CellVMinStr", UINT16),
          notImplemented("CellVMinMod", UINT16),
          number(
              "CellVAvg",
              UINT16,
              CELL_VOLTS,
              values -> values.cellVolts().average().orElse(Double.NaN)),
          number("A", INT16, AMPS, Values::dischargeAmps),
          notImplemented("AChaMax", UINT16, CURRENT_LIMIT),
          notImplemented("ADisChaMax", UINT16, CURRENT_LIMIT),
          number("W", INT16, WATTS, values -> values.volts() * values.dischargeAmps()),
          notImplemented("ReqInvState", ENUM16),
          notImplemented("ReqW", INT16, WATTS),
          notImplemented("SetOp", ENUM16),
          notImplemented("SetInvState", ENUM16),
          scaleFactor(AMP_HOURS),
          scaleFactor(WATT_HOURS),
          scaleFactor(POWER_LIMIT),
          scaleFactor(SELF_DISCHARGE),
          scaleFactor(CHARGE),
          scaleFactor(DEPTH),
          scaleFactor(HEALTH),
          scaleFactor(VOLTS),
          scaleFactor(CELL_VOLTS),
          scaleFactor(AMPS),
          scaleFactor(CURRENT_LIMIT),
          scaleFactor(WATTS),
          // The end mark is the same as a number that is not implemented.
          notImplemented("ID", UINT16),
          constant("L", UINT16, 0));

  static final int REGISTERS = POINTS.stream().mapToInt(Point::size).sum();

  private SunSpecMap() {}

  /** Returns all registers, each with its high byte first. */
  static byte[] encode(Values values) {
    ByteBuffer registers = ByteBuffer.allocate(REGISTERS * Short.BYTES);
    POINTS.forEach(point -> point.encoder().accept(values, registers));
    return registers.array();
  }
}
