package io.gaugeway.afe.hardware;

import static java.util.stream.Collectors.joining;

import io.gaugeway.api.Detail;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.part.Sample;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** A front end's chip, as its driver knows it. One call is made at a time. */
public interface Chip {
  /** Finds the chip, programs its trip limits and reads them back. It turns no FET on. */
  void program(I2cBus bus) throws IOException;

  /** Does what must be done several times a second, and returns whether a conversion had ended. */
  boolean poll(double seconds) throws IOException;

  /** Fills a sample. It fails if the chip has lost its limits. */
  void measure(Sample sample) throws IOException;

  /** Turns on the FETs that are asked for, unless a trip keeps them off. */
  void switchFets(boolean charge, boolean discharge) throws IOException;

  void balance(int cells) throws IOException;

  /** Returns the trips that are in force, or the empty string. */
  String trips();

  /** Returns the limits that the chip really took, and its FETs. */
  List<Detail> details();

  /**
   * Names the bits that are set in a status register, from bit 0 up. With none, it allocates
   * nothing.
   */
  static String named(int status, List<String> names) {
    return status == 0
        ? ""
        : IntStream.range(0, names.size())
            .filter(bit -> ((status >> bit) & 1) == 1)
            .mapToObj(names::get)
            .collect(joining(", "));
  }
}
