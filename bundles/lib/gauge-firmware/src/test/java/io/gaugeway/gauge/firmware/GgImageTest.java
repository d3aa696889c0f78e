package io.gaugeway.gauge.firmware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.InputException;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GgImageTest {
  private static final ChipId CHIP = new ChipId("bq27510", 0x0510, 0x0123);
  private static final String GG =
      "[Header]\r\nDeviceName = bq27510 v1.23\r\n[Data(Configuration)]\r\n";
  private static final String CSV = "* Device Number 0510\r\n* Firmware Version 1.23\r\n";

  private enum Name {
    DESIGN_CAPACITY,
    OT_CHG,
    OPERATION_CONFIGURATION,
    MANUFACTURE_DATE,
    RESERVE_CAP_MWH,
    SERIAL_NUMBER,
    BATTERY_LOW,
    CC_GAIN,
    DEVICE_NAME
  }

  private static Flash<Name> flash() {
    FlashLayout<Name> map = new FlashLayout<>(Name.class, 26);
    map.add(Name.DESIGN_CAPACITY, 0, Encoding.U16, Unit.MILLIAMP_HOURS, 1);
    map.add(Name.OT_CHG, 2, Encoding.S16, Unit.DECICELSIUS, 1);
    map.add(Name.OPERATION_CONFIGURATION, 4, Encoding.U16, Unit.BITS, 1);
    map.add(Name.MANUFACTURE_DATE, 6, Encoding.U16, Unit.DATE, 1);
    map.add(Name.RESERVE_CAP_MWH, 8, Encoding.S16, Unit.STEPS_OF_10_MWH, 1);
    map.add(Name.SERIAL_NUMBER, 10, Encoding.U16, Unit.COUNT, 1);
    map.add(Name.BATTERY_LOW, 12, Encoding.U16, Unit.PERCENT_IN_65536THS, 1, "battery-low-percent");
    map.add(Name.CC_GAIN, 14, Encoding.F4, Unit.FACTOR, 0.47095);
    map.addText(Name.DEVICE_NAME, 18, 7, "bq27510");
    return new Flash<>(map);
  }

  private static List<String> load(String text, Flash<Name> flash) {
    return GgImage.load("a.gg", text, CHIP, flash).skipped();
  }

  private static String file(String row) {
    return (row.contains("=") ? GG : CSV) + row + "\r\n";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          'Design Capacity = 2200\t'            | 0  | 0898
          OT Chg = -5.5                         | 2  | ffc9
          Operation Configuration = 0973        | 4  | 0973
          Battery Low % = 7.031                 | 12 | 1200
          Device Name = ab                      | 18 | 0261
          "C","D","Op Config","71","hex"        | 4  | 0071
          C,D,OT Chg,55,degC                    | 2  | 0226
          C,D,OT Chg,550,0.1°C                  | 2  | 0226
          C\tD\tOT Chg\t55.0\t°C                | 2  | 0226
          C,D,Manufacture Date,1980-1-1,date    | 6  | 0021
          Manufacture Date = 02-Mar-1981        | 6  | 0262
          C;D;OT Chg;55.0;degC                  | 2  | 0226
          C,D,Reserve Cap-mWh,30,10mWh          | 8  | 001e
          C,D,Serial Number,0010,hex            | 10 | 0010
          """)
  void takesAValueAsDisplayed(String row, int address, String bytes) {
    Flash<Name> flash = flash();
    assertThat(load(file(row), flash)).isEmpty();
    assertThat(HexFormat.of().formatHex(flash.range(address, 2))).isEqualTo(bytes);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CC Gain = 10.124",
        "C,D,CC Gain,10.124,mΩ",
        "OT Chg = 55",
        "OT Chg = 55,5",
        "C,D,OT Chg,550,°C",
        "C,D,OT Chg,131.0,°F",
        "Design Capacity = 70000",
        "Design Capacity = 2.200",
        "Design Capacity = 0100",
        "Design Capacity = 2200\nDesign Capacity = 2300",
        "C,D,Design Capacity,2200,cWh",
        "Reserve Cap-mWh = 30",
        "Serial Number = 10",
        "Manufacture Date = 1/2/2010",
        "Manufacture Date = 1979-12-31",
        "Device Name = much too long",
        "* Firmware Version 4.00\nC,D,Op Config,0973,hex",
        "No Such Name = 1"
      })
  void listsWhatIsUncertainAndLeavesItAlone(String row) {
    Flash<Name> flash = flash();
    assertThat(load(file(row), flash)).last().asString().containsPattern("left (alone|out)");
    assertThat(flash.range(0, 26)).isEqualTo(flash().range(0, 26));
  }

  @Test
  void aBuildNumberMakesNoOtherFirmware() {
    assertThat(load(file("* Firmware Version 1.23.10\nC,D,Op Config,0973,hex"), flash())).isEmpty();
  }

  @Test
  void aSpreadsheetsSeparatorLineAndNoBreakSpacesAreIgnored() {
    Flash<Name> flash = flash();
    load("sep=;\n" + CSV + "C;D;Design Capacity;2200\u00a0;mAh", flash);
    assertThat(flash.get(Name.DESIGN_CAPACITY)).isEqualTo(2200);
  }

  @Test
  void goesByTheFieldOrder() {
    Flash<Name> flash = flash();
    load(
        CSV
            + "* Field Order: Parameter Value, Size, Units, Parameter name\n2200,2,mAh,Design Capacity",
        flash);
    assertThat(flash.get(Name.DESIGN_CAPACITY)).isEqualTo(2200);
  }

  @ParameterizedTest
  @CsvSource({
    "[Header]|DeviceName = bq27541 v1.23, a.gg:2: these are the settings of another chip",
    "[Header]|DeviceName = bq275101, another chip",
    "* Device Number 0421, a.gg:1: these are the settings of another chip",
    "[Header]|[Data(Configuration)]|Design Capacity = 1, does not say which chip",
    "'* Device Number 0510|C,D,Design Capacity,22', a.gg:2: this row has 4 fields"
  })
  void refusesAFileThatIsDamagedOrForAnotherChip(String lines, String message) {
    assertThatThrownBy(() -> load(lines.replace('|', '\n'), flash())).hasMessageContaining(message);
  }

  @Property(seed = "16", tries = 300)
  void aRoundTripChangesNothingAndCarriesTheValues(@ForAll @Size(26) byte[] bytes) {
    Flash<Name> flash = flash();
    flash.write(0, bytes);
    String text = GgImage.text(CHIP, flash);
    Flash<Name> other = flash();

    assertThat(load(text, flash)).isEmpty();
    load(text, other);

    assertThat(flash.range(0, 26)).isEqualTo(bytes);
    assertThat(List.of(Name.DESIGN_CAPACITY, Name.OPERATION_CONFIGURATION, Name.BATTERY_LOW))
        .allMatch(name -> other.get(name) == flash.get(name));
  }

  @Provide
  Arbitrary<List<String>> pieces() {
    return Arbitraries.oneOf(
            Arbitraries.of(
                "\n",
                "\"",
                ",",
                "\t",
                "*",
                "-",
                ".",
                "9",
                "1e9",
                "hex",
                "\nCC Gain = ",
                "\nOT Chg = ",
                "\nManufacture Date = ",
                "\nC,D,CC Gain,",
                "\nC,D,Op Config,",
                "\n* Field Order:"),
            Arbitraries.strings().ofMaxLength(3))
        .list()
        .ofMaxSize(8);
  }

  @Property(seed = "16", tries = 500)
  void anyTextIsTakenOrRefusedAndNeverChangesTheCalibration(
      @ForAll boolean ini, @ForAll("pieces") List<String> pieces) {
    Flash<Name> flash = flash();
    try {
      load((ini ? GG : CSV) + String.join("", pieces), flash);
      assertThat(flash.range(14, 4)).isEqualTo(flash().range(14, 4));
    } catch (InputException e) {
      assertThat(e).hasMessageStartingWith("a.gg");
      assertThat(flash.range(0, 26)).isEqualTo(flash().range(0, 26));
    }
  }
}
