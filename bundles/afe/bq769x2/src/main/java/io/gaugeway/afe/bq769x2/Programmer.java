package io.gaugeway.afe.bq769x2;

import static io.gaugeway.afe.bq769x2.Register.BATTERY_STATUS;
import static io.gaugeway.afe.bq769x2.Register.BUFFER_BYTES;
import static io.gaugeway.afe.bq769x2.Register.CFGUPDATE;
import static io.gaugeway.afe.bq769x2.Register.FULL_ACCESS;
import static io.gaugeway.afe.bq769x2.Register.POR;
import static io.gaugeway.afe.bq769x2.Register.SEC;
import static io.gaugeway.afe.bq769x2.Register.SLEEP_EN;
import static io.gaugeway.afe.bq769x2.Subcommand.ALL_FETS_OFF;
import static io.gaugeway.afe.bq769x2.Subcommand.DEVICE_NUMBER;
import static io.gaugeway.afe.bq769x2.Subcommand.EXIT_CFGUPDATE;
import static io.gaugeway.afe.bq769x2.Subcommand.FET_EN;
import static io.gaugeway.afe.bq769x2.Subcommand.FET_ENABLE;
import static io.gaugeway.afe.bq769x2.Subcommand.MANUFACTURING_STATUS;
import static io.gaugeway.afe.bq769x2.Subcommand.SET_CFGUPDATE;
import static io.gaugeway.afe.bq769x2.Subcommand.SLEEP_DISABLE;

import java.io.IOException;

/** Writes a {@link Configuration} to the chip in config-update mode, and reads it back. */
final class Programmer {
  private static final int MODE_TRIES = 20;

  private final Link link;
  private final Board board;
  private final Configuration configuration;
  private boolean allReadBack;

  /** The index of the parameter at which the next routine check starts. */
  private int next;

  Programmer(Link link, Board board, Configuration configuration) {
    this.link = link;
    this.board = board;
    this.configuration = configuration;
  }

  void checkDeviceNumber() throws IOException {
    int number = link.read(DEVICE_NUMBER);
    if (number != board.deviceNumber) {
      throw new IOException(
          "the chip's device number is %04x, and a %s has %04x. Set afe.chip"
              .formatted(number, board.chip, board.deviceNumber));
    }
  }

  /** Fails unless this is the chip that the pack names, and it takes settings. */
  void checkProgrammable() throws IOException {
    checkDeviceNumber();
    if ((link.readWord(BATTERY_STATUS) & SEC) != FULL_ACCESS) {
      throw new IOException(
          "the bq769x2 is sealed, and takes no limits. Give it full access with its maker's keys");
    }
  }

  /** If a setting does not read back, the chip stays in config-update mode, with its FETs off. */
  void program() throws IOException {
    allReadBack = false;
    link.send(ALL_FETS_OFF);
    changeMode(SET_CFGUPDATE, CFGUPDATE);
    for (Parameter parameter : Parameter.ALL) {
      link.write(parameter, configuration.get(parameter));
    }
    readBackAll();
    changeMode(EXIT_CFGUPDATE, 0);
    link.send(ALL_FETS_OFF);
    link.send(SLEEP_DISABLE);
    if (!areFetsEnabled()) {
      link.send(FET_ENABLE);
    }
  }

  private void changeMode(Subcommand subcommand, int wanted) throws IOException {
    link.send(subcommand);
    for (int attempt = 0; attempt < MODE_TRIES; attempt++) {
      if ((link.readWord(BATTERY_STATUS) & CFGUPDATE) == wanted) {
        return;
      }
      link.pause(1);
    }
    throw new IOException(
        "the bq769x2 does not " + (wanted == 0 ? "leave" : "enter") + " config-update mode");
  }

  private boolean areFetsEnabled() throws IOException {
    return (link.read(MANUFACTURING_STATUS) & FET_EN) != 0;
  }

  /**
   * Reads all back the first time, and after a failure. From then on the status shows a reset at
   * once, and each call reads one more block of the settings.
   */
  void verify() throws IOException {
    boolean routine = allReadBack;
    allReadBack = false;
    if ((link.readWord(BATTERY_STATUS) & (POR | CFGUPDATE | SLEEP_EN)) != 0) {
      throw new IOException(
          "the bq769x2 does not hold its trip limits: it was reset, or its mode was changed");
    }
    if (!routine) {
      checkDeviceNumber();
      readBackAll();
      require(areFetsEnabled(), "FET_EN");
    } else if (next < Parameter.ALL.size()) {
      next = readBackBlock(next);
    } else {
      require(areFetsEnabled(), "FET_EN");
      next = 0;
    }
    allReadBack = true;
  }

  private void readBackAll() throws IOException {
    for (int index = 0; index < Parameter.ALL.size(); ) {
      index = readBackBlock(index);
    }
  }

  /** Checks the parameters that one answer holds, and returns the index of the next. */
  private int readBackBlock(int first) throws IOException {
    Parameter start = Parameter.ALL.get(first);
    byte[] block = link.readFrom(start);
    int index = first;
    for (; index < Parameter.ALL.size(); index++) {
      Parameter parameter = Parameter.ALL.get(index);
      int offset = parameter.address - start.address;
      if (offset + parameter.size > BUFFER_BYTES) {
        break;
      }
      require(
          Register.get(block, offset, parameter.size) == configuration.get(parameter),
          parameter.name());
    }
    return index;
  }

  private static void require(boolean held, String name) throws IOException {
    if (!held) {
      throw new IOException("the bq769x2 does not hold its trip limits: " + name + " differs");
    }
  }
}
