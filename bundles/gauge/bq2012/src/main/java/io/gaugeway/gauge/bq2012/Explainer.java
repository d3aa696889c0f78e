package io.gaugeway.gauge.bq2012;

import io.gaugeway.api.part.Exchange;
import io.gaugeway.api.part.Explanation;
import io.gaugeway.gauge.firmware.Mistakes;
import java.util.Map;

/** Explains exchanges on the DQ line for a trace (Table 6). */
final class Explainer {
  private record Register(String name, boolean readable, boolean writable) {}

  private static final Map<Integer, Register> REGISTERS =
      Map.ofEntries(
          Map.entry(Bq2012.FLGS1, new Register("FLGS1", true, false)),
          Map.entry(Bq2012.TMPGG, new Register("TMPGG", true, false)),
          Map.entry(Bq2012.NACH, new Register("NACH", true, true)),
          Map.entry(Bq2012.BATID, new Register("BATID", true, true)),
          Map.entry(Bq2012.LMD, new Register("LMD", true, true)),
          Map.entry(Bq2012.FLGS2, new Register("FLGS2", true, false)),
          Map.entry(Bq2012.PPD, new Register("PPD", true, false)),
          Map.entry(Bq2012.PPU, new Register("PPU", true, false)),
          Map.entry(Bq2012.CPI, new Register("CPI", true, false)),
          Map.entry(Bq2012.DMF, new Register("DMF", true, true)),
          Map.entry(Bq2012.NACL, new Register("NACL", true, false)),
          Map.entry(Bq2012.RST, new Register("RST", false, true)));

  private Explainer() {}

  static Explanation explain(Exchange exchange) {
    Mistakes mistakes = new Mistakes(exchange);
    int code = exchange.written().get(0);
    Register register = REGISTERS.get(code);
    if (register == null) {
      mistakes.reserved(code);
      return mistakes.explanation("Reserved", false);
    }
    if (exchange.written().size() > 1) {
      if (!register.writable()) {
        mistakes.readOnly(register.name());
      }
      return mistakes.explanation(
          register.name() + " <- " + value(code, exchange.written().get(1)), false);
    }
    if (!register.readable()) {
      mistakes.add("write-only", register.name() + " cannot be read");
    }
    return mistakes.explanation(
        register.name()
            + (exchange.read().isEmpty() ? "" : " -> " + value(code, exchange.read().get(0))),
        false);
  }

  private static String value(int code, int value) {
    return switch (code) {
      case Bq2012.NACH, Bq2012.LMD -> (value << 8) + " counts";
      case Bq2012.NACL -> value + " counts";
      case Bq2012.CPI, Bq2012.DMF -> Integer.toString(value);
      default -> String.format("0x%02x", value);
    };
  }
}
