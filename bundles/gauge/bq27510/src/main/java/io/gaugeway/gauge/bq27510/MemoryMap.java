package io.gaugeway.gauge.bq27510;

import static io.gaugeway.gauge.bq27510.Parameter.APPLICATION_STATUS;
import static io.gaugeway.gauge.bq27510.Parameter.AVG_I_LAST_RUN;
import static io.gaugeway.gauge.bq27510.Parameter.AVG_P_LAST_RUN;
import static io.gaugeway.gauge.bq27510.Parameter.BATT_INSERT_DELAY;
import static io.gaugeway.gauge.bq27510.Parameter.BOARD_OFFSET;
import static io.gaugeway.gauge.bq27510.Parameter.CC_DELTA;
import static io.gaugeway.gauge.bq27510.Parameter.CC_GAIN;
import static io.gaugeway.gauge.bq27510.Parameter.CC_OFFSET;
import static io.gaugeway.gauge.bq27510.Parameter.CC_THRESHOLD;
import static io.gaugeway.gauge.bq27510.Parameter.CHARGE_INHIBIT_TEMP_HIGH;
import static io.gaugeway.gauge.bq27510.Parameter.CHARGE_INHIBIT_TEMP_LOW;
import static io.gaugeway.gauge.bq27510.Parameter.CHARGING_VOLTAGE;
import static io.gaugeway.gauge.bq27510.Parameter.CHG_CURRENT_THRESHOLD;
import static io.gaugeway.gauge.bq27510.Parameter.CHG_RELAX_TIME;
import static io.gaugeway.gauge.bq27510.Parameter.CURRENT_TAPER_WINDOW;
import static io.gaugeway.gauge.bq27510.Parameter.CYCLE_COUNT_0;
import static io.gaugeway.gauge.bq27510.Parameter.CYCLE_COUNT_1;
import static io.gaugeway.gauge.bq27510.Parameter.DEADBAND;
import static io.gaugeway.gauge.bq27510.Parameter.DELTA_TEMPERATURE;
import static io.gaugeway.gauge.bq27510.Parameter.DESIGN_CAPACITY;
import static io.gaugeway.gauge.bq27510.Parameter.DSG_CURRENT_THRESHOLD;
import static io.gaugeway.gauge.bq27510.Parameter.DSG_RELAX_TIME;
import static io.gaugeway.gauge.bq27510.Parameter.EXT_TEMP_OFFSET;
import static io.gaugeway.gauge.bq27510.Parameter.FC_CLEAR;
import static io.gaugeway.gauge.bq27510.Parameter.FC_SET;
import static io.gaugeway.gauge.bq27510.Parameter.FLASH_UPDATE_OK_VOLTAGE;
import static io.gaugeway.gauge.bq27510.Parameter.FULL_ACCESS_KEY_0;
import static io.gaugeway.gauge.bq27510.Parameter.FULL_ACCESS_KEY_1;
import static io.gaugeway.gauge.bq27510.Parameter.HIBERNATE_CURRENT;
import static io.gaugeway.gauge.bq27510.Parameter.HIBERNATE_VOLTAGE;
import static io.gaugeway.gauge.bq27510.Parameter.INITIAL_MAX_LOAD_CURRENT;
import static io.gaugeway.gauge.bq27510.Parameter.INITIAL_STANDBY_CURRENT;
import static io.gaugeway.gauge.bq27510.Parameter.INT_TEMP_OFFSET;
import static io.gaugeway.gauge.bq27510.Parameter.IT_ENABLE;
import static io.gaugeway.gauge.bq27510.Parameter.LOAD_MODE;
import static io.gaugeway.gauge.bq27510.Parameter.LOAD_SELECT;
import static io.gaugeway.gauge.bq27510.Parameter.MAX_IR_CORRECT;
import static io.gaugeway.gauge.bq27510.Parameter.MINIMUM_TAPER_CHARGE;
import static io.gaugeway.gauge.bq27510.Parameter.OPERATION_CONFIGURATION;
import static io.gaugeway.gauge.bq27510.Parameter.OPERATION_CONFIGURATION_B;
import static io.gaugeway.gauge.bq27510.Parameter.OT_CHG;
import static io.gaugeway.gauge.bq27510.Parameter.OT_CHG_RECOVERY;
import static io.gaugeway.gauge.bq27510.Parameter.OT_CHG_TIME;
import static io.gaugeway.gauge.bq27510.Parameter.OT_DSG;
import static io.gaugeway.gauge.bq27510.Parameter.OT_DSG_RECOVERY;
import static io.gaugeway.gauge.bq27510.Parameter.OT_DSG_TIME;
import static io.gaugeway.gauge.bq27510.Parameter.PACK_V_OFFSET;
import static io.gaugeway.gauge.bq27510.Parameter.QMAX_0;
import static io.gaugeway.gauge.bq27510.Parameter.QMAX_1;
import static io.gaugeway.gauge.bq27510.Parameter.QUIT_CURRENT;
import static io.gaugeway.gauge.bq27510.Parameter.QUIT_RELAX_TIME;
import static io.gaugeway.gauge.bq27510.Parameter.RA_FILTER;
import static io.gaugeway.gauge.bq27510.Parameter.RA_MAX_DELTA;
import static io.gaugeway.gauge.bq27510.Parameter.RESERVE_CAP_MAH;
import static io.gaugeway.gauge.bq27510.Parameter.RESERVE_CAP_MWH;
import static io.gaugeway.gauge.bq27510.Parameter.RESRELAX_TIME;
import static io.gaugeway.gauge.bq27510.Parameter.SLEEP_CURRENT;
import static io.gaugeway.gauge.bq27510.Parameter.SLEEP_INSERT_DELAY;
import static io.gaugeway.gauge.bq27510.Parameter.SOC1_CLEAR_THRESHOLD;
import static io.gaugeway.gauge.bq27510.Parameter.SOC1_SET_THRESHOLD;
import static io.gaugeway.gauge.bq27510.Parameter.SOCF_CLEAR_THRESHOLD;
import static io.gaugeway.gauge.bq27510.Parameter.SOCF_SET_THRESHOLD;
import static io.gaugeway.gauge.bq27510.Parameter.SUSPEND_TEMPERATURE_HIGH;
import static io.gaugeway.gauge.bq27510.Parameter.SUSPEND_TEMPERATURE_LOW;
import static io.gaugeway.gauge.bq27510.Parameter.TAPER_CURRENT;
import static io.gaugeway.gauge.bq27510.Parameter.TAPER_VOLTAGE;
import static io.gaugeway.gauge.bq27510.Parameter.TCA_CLEAR;
import static io.gaugeway.gauge.bq27510.Parameter.TCA_SET;
import static io.gaugeway.gauge.bq27510.Parameter.TEMP_HYS;
import static io.gaugeway.gauge.bq27510.Parameter.TERMINATE_VOLTAGE;
import static io.gaugeway.gauge.bq27510.Parameter.TRANSIENT_FACTOR_CHARGE;
import static io.gaugeway.gauge.bq27510.Parameter.TRANSIENT_FACTOR_DISCHARGE;
import static io.gaugeway.gauge.bq27510.Parameter.T_RISE;
import static io.gaugeway.gauge.bq27510.Parameter.T_TIME_CONSTANT;
import static io.gaugeway.gauge.bq27510.Parameter.UNSEAL_KEY_0;
import static io.gaugeway.gauge.bq27510.Parameter.UNSEAL_KEY_1;
import static io.gaugeway.gauge.bq27510.Parameter.UPDATE_STATUS_0;
import static io.gaugeway.gauge.bq27510.Parameter.UPDATE_STATUS_1;
import static io.gaugeway.gauge.bq27510.Parameter.USER_RATE_MA;
import static io.gaugeway.gauge.bq27510.Parameter.USER_RATE_MW;
import static io.gaugeway.gauge.firmware.Encoding.F4;
import static io.gaugeway.gauge.firmware.Encoding.S16;
import static io.gaugeway.gauge.firmware.Encoding.S8;
import static io.gaugeway.gauge.firmware.Encoding.U16;
import static io.gaugeway.gauge.firmware.Encoding.U8;
import static io.gaugeway.gauge.firmware.Unit.BITS;
import static io.gaugeway.gauge.firmware.Unit.COUNT;
import static io.gaugeway.gauge.firmware.Unit.DECICELSIUS;
import static io.gaugeway.gauge.firmware.Unit.DECICELSIUS_DIFFERENCE;
import static io.gaugeway.gauge.firmware.Unit.FACTOR;
import static io.gaugeway.gauge.firmware.Unit.MILLIAMPS;
import static io.gaugeway.gauge.firmware.Unit.MILLIAMP_HOURS;
import static io.gaugeway.gauge.firmware.Unit.MILLIOHMS;
import static io.gaugeway.gauge.firmware.Unit.MILLISECONDS;
import static io.gaugeway.gauge.firmware.Unit.MILLIVOLTS;
import static io.gaugeway.gauge.firmware.Unit.MILLIWATTS;
import static io.gaugeway.gauge.firmware.Unit.PERCENT;
import static io.gaugeway.gauge.firmware.Unit.SECONDS;
import static io.gaugeway.gauge.firmware.Unit.STEPS_OF_10_MW;
import static io.gaugeway.gauge.firmware.Unit.STEPS_OF_10_MWH;
import static io.gaugeway.gauge.firmware.Unit.STEPS_OF_10_UAH;

import io.gaugeway.gauge.firmware.ChipId;
import io.gaugeway.gauge.firmware.Encoding;
import io.gaugeway.gauge.firmware.FlashLayout;
import io.gaugeway.gauge.firmware.Unit;

/** The data flash: each entry's subclass, offset, form and stored default (SLUS948, Table 7). */
final class MemoryMap extends FlashLayout<Parameter> {
  static final ChipId CHIP = new ChipId("bq27510", Control.BQ27510, Control.G2_FIRMWARE);
  static final MemoryMap MAP = new MemoryMap();

  /** The entries that are no numbers, besides the Ra tables. */
  enum Text {
    DEVICE_NAME,
    BLOCK_A,
    BLOCK_B
  }

  private MemoryMap() {
    super(Parameter.class, Subclass.CODES.at(Subclass.BLOCK_BYTES));
    // spotless:off
    put(2, 0, OT_CHG, S16, DECICELSIUS, 550);
    put(2, 2, OT_CHG_TIME, U8, SECONDS, 2);
    put(2, 3, OT_CHG_RECOVERY, S16, DECICELSIUS, 500);
    put(2, 5, OT_DSG, S16, DECICELSIUS, 600);
    put(2, 7, OT_DSG_TIME, U8, SECONDS, 2);
    put(2, 8, OT_DSG_RECOVERY, S16, DECICELSIUS, 550);
    put(32, 0, CHARGE_INHIBIT_TEMP_LOW, S16, DECICELSIUS, 0);
    put(32, 2, CHARGE_INHIBIT_TEMP_HIGH, S16, DECICELSIUS, 450);
    put(32, 4, TEMP_HYS, S16, DECICELSIUS_DIFFERENCE, 50);
    put(34, 2, CHARGING_VOLTAGE, S16, MILLIVOLTS, 4200);
    put(34, 4, DELTA_TEMPERATURE, S16, DECICELSIUS_DIFFERENCE, 50);
    put(34, 6, SUSPEND_TEMPERATURE_LOW, S16, DECICELSIUS, -50);
    put(34, 8, SUSPEND_TEMPERATURE_HIGH, S16, DECICELSIUS, 550);
    put(36, 0, TAPER_CURRENT, S16, MILLIAMPS, 100);
    put(36, 2, MINIMUM_TAPER_CHARGE, S16, STEPS_OF_10_UAH, 25);
    put(36, 4, TAPER_VOLTAGE, S16, MILLIVOLTS, 100);
    put(36, 6, CURRENT_TAPER_WINDOW, U8, SECONDS, 40);
    put(36, 7, TCA_SET, S8, PERCENT, 100, "tca-set-percent");
    put(36, 8, TCA_CLEAR, S8, PERCENT, 95, "tca-clear-percent");
    put(36, 9, FC_SET, S8, PERCENT, 100, "fc-set-percent");
    put(36, 10, FC_CLEAR, S8, PERCENT, 98, "fc-clear-percent");
    put(48, 4, INITIAL_STANDBY_CURRENT, S8, MILLIAMPS, -10, "initial-standby");
    put(48, 5, INITIAL_MAX_LOAD_CURRENT, S16, MILLIAMPS, -500);
    put(48, 7, CC_THRESHOLD, S16, MILLIAMP_HOURS, 900);
    put(48, 10, DESIGN_CAPACITY, U16, MILLIAMP_HOURS, 1000);
    put(49, 0, SOC1_SET_THRESHOLD, U8, MILLIAMP_HOURS, 150);
    put(49, 1, SOC1_CLEAR_THRESHOLD, U8, MILLIAMP_HOURS, 175);
    put(49, 2, SOCF_SET_THRESHOLD, U8, MILLIAMP_HOURS, 75);
    put(49, 3, SOCF_CLEAR_THRESHOLD, U8, MILLIAMP_HOURS, 100);
    put(64, 0, OPERATION_CONFIGURATION, U16, BITS, 0x0979);
    put(64, 3, OPERATION_CONFIGURATION_B, U8, BITS, 0xc0);
    put(64, 4, BATT_INSERT_DELAY, U16, MILLISECONDS, 0);
    put(64, 6, SLEEP_INSERT_DELAY, U8, SECONDS, 0);
    put(68, 0, FLASH_UPDATE_OK_VOLTAGE, S16, MILLIVOLTS, 2800);
    put(68, 5, SLEEP_CURRENT, S16, MILLIAMPS, 10);
    put(68, 14, HIBERNATE_CURRENT, U16, MILLIAMPS, 8);
    put(68, 16, HIBERNATE_VOLTAGE, U16, MILLIVOLTS, 2550);
    put(80, 0, LOAD_SELECT, U8, COUNT, 1);
    put(80, 1, LOAD_MODE, U8, COUNT, 0);
    put(80, 23, RA_FILTER, U16, COUNT, 800);
    put(80, 44, TERMINATE_VOLTAGE, S16, MILLIVOLTS, 3000);
    put(80, 47, RESRELAX_TIME, U16, SECONDS, 200, "res-relax-time");
    put(80, 49, USER_RATE_MA, S16, MILLIAMPS, 0);
    put(80, 51, USER_RATE_MW, S16, STEPS_OF_10_MW, 0);
    put(80, 53, RESERVE_CAP_MAH, S16, MILLIAMP_HOURS, 0);
    put(80, 55, RESERVE_CAP_MWH, S16, STEPS_OF_10_MWH, 0);
    put(80, 60, RA_MAX_DELTA, U16, MILLIOHMS, 44);
    put(81, 0, DSG_CURRENT_THRESHOLD, S16, MILLIAMPS, 60);
    put(81, 2, CHG_CURRENT_THRESHOLD, S16, MILLIAMPS, 75);
    put(81, 4, QUIT_CURRENT, S16, MILLIAMPS, 40);
    put(81, 6, DSG_RELAX_TIME, U16, SECONDS, 60);
    put(81, 8, CHG_RELAX_TIME, U8, SECONDS, 60);
    put(81, 9, QUIT_RELAX_TIME, U8, SECONDS, 1);
    put(81, 10, TRANSIENT_FACTOR_CHARGE, U8, COUNT, 128);
    put(81, 11, TRANSIENT_FACTOR_DISCHARGE, U8, COUNT, 128);
    put(81, 12, MAX_IR_CORRECT, U16, MILLIVOLTS, 400);
    put(82, 0, IT_ENABLE, U8, BITS, 0);
    put(82, 1, APPLICATION_STATUS, U8, BITS, 0);
    put(82, 2, QMAX_0, S16, MILLIAMP_HOURS, 1000);
    put(82, 4, CYCLE_COUNT_0, U16, COUNT, 0);
    put(82, 6, UPDATE_STATUS_0, U8, BITS, 0);
    put(82, 7, QMAX_1, S16, MILLIAMP_HOURS, 1000);
    put(82, 9, CYCLE_COUNT_1, U16, COUNT, 0);
    put(82, 11, UPDATE_STATUS_1, U8, BITS, 0);
    put(82, 16, AVG_I_LAST_RUN, S16, MILLIAMPS, -300);
    put(82, 18, AVG_P_LAST_RUN, S16, MILLIWATTS, -1200);
    put(82, 24, T_RISE, U16, COUNT, 100);
    put(82, 26, T_TIME_CONSTANT, U16, SECONDS, 1000);
    put(104, 0, CC_GAIN, F4, FACTOR, 0.47095);
    put(104, 4, CC_DELTA, F4, FACTOR, 559_538.8);
    put(104, 8, CC_OFFSET, S16, COUNT, -1200);
    put(104, 10, BOARD_OFFSET, S8, COUNT, 0);
    put(104, 11, INT_TEMP_OFFSET, S8, DECICELSIUS_DIFFERENCE, 0);
    put(104, 12, EXT_TEMP_OFFSET, S8, DECICELSIUS_DIFFERENCE, 0);
    put(104, 13, PACK_V_OFFSET, S8, MILLIVOLTS, 0);
    put(107, 1, DEADBAND, U8, MILLIAMPS, 5);
    put(112, 0, UNSEAL_KEY_0, U16, BITS, 0x3672);
    put(112, 2, UNSEAL_KEY_1, U16, BITS, 0x0414);
    put(112, 4, FULL_ACCESS_KEY_0, U16, BITS, 0xffff);
    put(112, 6, FULL_ACCESS_KEY_1, U16, BITS, 0xffff);
    // spotless:on
    addText(Text.DEVICE_NAME, Subclass.DATA.at(12), 7, "bq27510");
    addBytes(Text.BLOCK_A, Subclass.MANUFACTURER_INFO.at(0), Subclass.BLOCK_BYTES);
    addBytes(
        Text.BLOCK_B, Subclass.MANUFACTURER_INFO.at(Subclass.BLOCK_BYTES), Subclass.BLOCK_BYTES);
    for (Subclass table : RaTable.SUBCLASSES) {
      addBytes(table, table.at(0), RaTable.BYTES);
    }
  }

  private void put(
      int subclass,
      int offset,
      Parameter parameter,
      Encoding encoding,
      Unit unit,
      double stored,
      String... aliases) {
    add(parameter, Subclass.addressOf(subclass, 0) + offset, encoding, unit, stored, aliases);
  }

  @Override
  public String section(int address) {
    return switch (Subclass.holding(address)) {
      case SAFETY -> "Safety(Configuration)";
      case CHARGE_INHIBIT -> "Charge Inhibit Config(Configuration)";
      case CHARGE -> "Charge(Configuration)";
      case CHARGE_TERMINATION -> "Charge Termination(Configuration)";
      case DISCHARGE -> "Discharge(Configuration)";
      case REGISTERS -> "Registers(Configuration)";
      case POWER -> "Power(Configuration)";
      case IT_CFG -> "IT Cfg(Gas Gauging)";
      case CURRENT_THRESHOLDS -> "Current Thresholds(Gas Gauging)";
      case STATE -> "State(Gas Gauging)";
      case CURRENT -> "Current(Calibration)";
      default -> super.section(address);
    };
  }

  @Override
  public String location(int address) {
    Subclass subclass = Subclass.holding(address);
    return "Subclass " + subclass.id + ", offset " + (address - subclass.at(0));
  }
}
