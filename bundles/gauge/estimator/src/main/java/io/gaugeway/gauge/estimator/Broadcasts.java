package io.gaugeway.gauge.estimator;

import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.gauge.firmware.State;

/** The gauge as bus master: its request to the charger, and its alarms (sections 5.2 and 5.4). */
final class Broadcasts {
  private static final double PERIOD_SECONDS = 10;
  private static final int HOST = 0x08;
  private static final int CHARGER = 0x09;

  /** AlarmWarning's command is the battery's own address. */
  private static final int ALARM_WARNING = 0x16;

  private static final int ALARMS_FOR_HOST = 0xff00;
  private static final int ALARMS_FOR_CHARGER = 0xf000;

  /** AlarmWarning has these set in place of an error code. */
  private static final int ERROR_BITS = 0x000f;

  private final PartContext context;
  private final HostSettings host;
  private final SbsWords words;
  private final I2cMessage toHost = I2cMessage.write(HOST, new byte[3]);
  private final I2cMessage toCharger = I2cMessage.write(CHARGER, new byte[3]);
  private double sinceRequest;
  private double sinceAlarm;

  Broadcasts(PartContext context, HostSettings host, SbsWords words) {
    this.context = context;
    this.host = host;
    this.words = words;
  }

  void step(double seconds) {
    sinceRequest += seconds;
    sinceAlarm += seconds;
    if (sinceRequest >= PERIOD_SECONDS && host.allowsChargingBroadcasts()) {
      sinceRequest = 0;
      send(toCharger, Command.CHARGING_CURRENT.code, read(Command.CHARGING_CURRENT));
      send(toCharger, Command.CHARGING_VOLTAGE.code, read(Command.CHARGING_VOLTAGE));
    }
    int status =
        sinceAlarm >= PERIOD_SECONDS && host.allowsAlarms() ? read(Command.BATTERY_STATUS) : 0;
    if ((status & ALARMS_FOR_HOST) != 0) {
      sinceAlarm = 0;
      send(toHost, ALARM_WARNING, status | ERROR_BITS);
    }
    if ((status & ALARMS_FOR_CHARGER) != 0) {
      send(toCharger, ALARM_WARNING, status | ERROR_BITS);
    }
  }

  private int read(Command command) {
    return words.read(command, command.code);
  }

  private void send(I2cMessage message, int command, int word) {
    byte[] data = message.data();
    data[0] = (byte) command;
    data[1] = (byte) word;
    data[2] = (byte) (word >> 8);
    if (context.transport() instanceof I2cBus bus) {
      bus.broadcast(message);
    }
  }

  void state(State state) {
    sinceRequest = state.number(sinceRequest);
    sinceAlarm = state.number(sinceAlarm);
  }
}
