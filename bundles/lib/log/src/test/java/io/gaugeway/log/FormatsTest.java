package io.gaugeway.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.api.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows come out of the bytes, whatever their order, quoting, encoding and container. */
class FormatsTest {
  private static final String HEADER = "time_s,voltage_V,current_A\n";

  @TempDir Path folder;

  private static LogFile read(byte[] bytes) throws IOException {
    Path file = Files.write(Files.createTempFile("log", ".txt"), bytes);
    try {
      return LogFile.read(file, LogOptions.NONE);
    } finally {
      Files.delete(file);
    }
  }

  private static LogFile read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  private static void assertAnHourAtOneAmpere(LogFile log) {
    assertThat(
            new double[] {
              log.seconds(), log.chargeOutMah(), log.chargeInMah(), log.maxVolts(), log.minVolts()
            })
        .containsExactly(new double[] {3600, 1000, 0, 4, 3.5}, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        HEADER + "3600,3.5,-1\n1800,3.7,-1\n0,4,-1\n",
        "time,V,A\n2025-03-05 00:30:00,3.5,-1\n2025-03-04 23:30:00,4,-1\n",
        "Time,V,A\n00:30:00,3.5,-1\n00:20:00,3.6,-1\n00:01:00,3.7,-1\n23:59:00,3.8,-1\n23:40:00,3.9,-1\n23:30:00,4,-1\n",
        "Date;Time;V;A\n02.01.25;10:00:00;3,5;-1\n02.01.25;09:30:00;3,7;-1\n02.01.25;09:00:00;4;-1\n",
        "n,time_s,V,A\nc,3600,3.5,-1\nb,1800,3.7,-1\na,0,4,-1\nTotal,0,11.2,-3\n",
        HEADER + "3610,3.5,-1.0\n1810,3.7,-1.0\n10,4,-1.0\n0,4.1,-1",
        HEADER + "3600,3.5,\n1800,,-1\n0,4,-1\n",
        "{'t_s':3600,'V':3.5,'A':-1}\n{'t_s':60,'V':3.9,'A':-1}\n{'t_s':0,'V':4,'A':-1}"
      })
  void theNewestRowMayBeFirst(String text) throws IOException {
    LogFile log = read(text.replace('\'', '"'));

    assertAnHourAtOneAmpere(log);
    assertThat(log.notes()).anyMatch(note -> note.contains("newest row is first"));
  }

  @Test
  void aCountdownBesideTheTimeDoesNotTurnTheLogRound() throws IOException {
    LogFile log =
        read("Time left (s),Time (s),V,A\n3600,0,4,-1\n1800,1800,3.7,-1\n0,3600,3.5,-1\n");

    assertAnHourAtOneAmpere(log);
    assertThat(log.notes()).noneMatch(note -> note.contains("newest"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theDateTellsTheOrderWhereTheTimeOfDayGoesTheOtherWay(boolean newestFirst)
      throws IOException {
    List<String> rows = new ArrayList<>();
    for (int day = 1; day <= 5; day++) {
      rows.add("2025-03-0" + day + "," + (20 - day) + ":00:00," + (4200 - 100 * day) + ",-10\n");
    }
    if (newestFirst) {
      Collections.reverse(rows);
    }

    assertThat(read("Date,Time,mV,mA\n" + String.join("", rows)).seconds())
        .isEqualTo(4 * 23 * 3600);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pack", "device", "device_id", "channelName", "topic"})
  void readingsOfSeveralPacksAreNotTakenForOne(String key) {
    String text = "{'#':'a','time_s':0,'mA':-1}\n{'#':'b','time_s':1,'mA':5}\n";

    assertThatThrownBy(() -> read(text.replace("#", key).replace('\'', '"')))
        .hasMessageContaining(":2: the log mixes 'a' and 'b'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "long-decimals.txt",
        "quoted-lines.txt",
        "newest-first.csv",
        "readings.jsonl",
        "russian-1251.csv",
        "chinese-gbk.csv"
      })
  void eachSampleFileHoldsHalfAnHourAtTwoAmperes(String name) throws IOException {
    try (InputStream bytes = getClass().getResourceAsStream("/formats/" + name)) {
      LogFile log = read(bytes.readAllBytes());

      assertThat(new double[] {log.seconds(), log.chargeOutMah(), log.maxVolts(), log.minVolts()})
          .containsExactly(new double[] {1800, 1000, 4.1, 3.5}, within(1e-3));
    }
  }

  @Test
  void aLargeLogsColumnsAreChosenOnWholeRowsFromAllOverIt() throws IOException {
    StringBuilder text = new StringBuilder("Title\r\ntime_s,V,I1_A,I2_A,remark\r\n");
    for (int second = 0; second < 9000; second++) {
      // Only the last third shows which current the voltage answers.
      boolean loaded = second > 6000 && second / 300 % 2 == 0;
      text.append(second + (loaded ? ",3.8,-" : ",4.0,-") + (1 + second / 70 % 2))
          .append((loaded ? ",-2," : ",0,") + "x".repeat(2000) + "\r\n");
    }
    Path file = Files.writeString(folder.resolve("large.csv"), text);

    assertThat(LogFile.read(file, LogOptions.NONE).columns())
        .extracting(LogFile.Column::name)
        .contains("I2_A");
    try (Lines lines = new Container(file, LogOptions.NONE).openSpread()) {
      while (lines.next()) {
        assertThat(lines.toString()).matches("Title|time_s.*|\\d+(,[^,]+){3},x{2000}");
      }
      assertThat(lines.number).isBetween(3000L, 6000L);
    }
  }

  @Property(tries = 30, seed = "1")
  void aLogTurnedRoundHasTheSameTotals(
      @ForAll @Size(min = 3, max = 300) List<@IntRange(min = -3000, max = 3000) Integer> currents)
      throws IOException {
    List<String> rows = new ArrayList<>();
    for (int ma : currents) {
      boolean isEmpty = rows.size() > 2 && ma % 5 == 0;
      rows.add(10 * rows.size() + "," + (3700 + ma / 20) + "," + (isEmpty ? "" : ma) + "\n");
    }
    LogFile forward = read("time_s,voltage_mV,current_mA\n" + String.join("", rows));
    Collections.reverse(rows);
    LogFile backward = read("time_s,voltage_mV,current_mA\n" + String.join("", rows));

    assertThat(List.of(backward.seconds(), backward.chargeInMah(), backward.chargeOutMah()))
        .isEqualTo(List.of(forward.seconds(), forward.chargeInMah(), forward.chargeOutMah()));
  }

  @Test
  void aLargeGzippedLogIsTurnedRoundWithItsLineNumbersAndLeavesNoFile() throws IOException {
    Path file = folder.resolve("large.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write("time_s,current_A,remark\n".getBytes(UTF_8));
      for (int second = 3600; second >= 0; second--) {
        out.write((second + ",-1," + "x".repeat(2500) + "\n").getBytes(UTF_8));
      }
    }

    try (LogRows rows = LogFile.read(file, LogOptions.NONE).open()) {
      for (int second = 0; second <= 3600; second++) {
        assertThat(rows.next()).isTrue();
        assertThat(rows.seconds()).isEqualTo(second);
        assertThat(rows.line()).isEqualTo(3602 - second);
      }
      assertThat(rows.next()).isFalse();
    }
    try (Stream<Path> files = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
      assertThat(files).noneMatch(path -> path.toString().endsWith(".rows"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'time_s':0,'voltage_v':4.000,'current_a':-1.000}\n{'current_a':-1.000,'time_s':3600,'voltage_v':3.500}",
        "{'ts':'x','time':'2025-03-04T10:00:00Z','battery':{'voltage':4,'current':-1}}\n{'time':'2025-03-04T11:00:00Z','battery':{'voltage':'3.5'}}\n",
        "{'time_s':0,'voltage':{'value':4,'unit':'V'},'current':{'value':-1000,'unit':'mA'}}\n{'time_s':3600,'voltage':{'value':3.5,'unit':'V'},'current':{'value':-1,'unit':'A'}}\n",
        "[\n {'time_s':0,'mV':4000,'mA':-1e3},\n {'time_s':3600,'mV':3500,'mA':-1e3,}\n]\n",
        "{'ts':0,'mV':4000}\n{'ts':0,'mA':-1000}\n{'ts':3600,'mV':3500}\n",
        "boot\n{'time_s':0,'a':'voltage','b':'current'}\n{'time_s':0,'mV':4000,'mA':-1000}\n{'time_s':3600,'mV':3500,'mA':-1000}\n",
        "{'time':1,'current':2}\n{'time':1,'current':3}\n" + HEADER + "0,4,-1\n3600,3.5,-1\n",
        "'time_s,voltage_V,current_A'\n'0,4,-1'\n'3600,3.5,-1'",
        "'time_s,''Voltage, V'',current_A';;\n'0,''4,0'',-1';;\n'3600,''3,5'',-1';;\n",
        "'\ttime_s\tV\tA'\n'1\t0\t4\t-1'\n'2\t3600\t3.5\t-1'\n"
      })
  void jsonLinesAndQuotedLinesAreRead(String text) throws IOException {
    assertAnHourAtOneAmpere(read(text.replace('\'', '"')));
  }

  @Test
  void ofOurOwnReadingsOnlyTheGoodOnesCountAndEachOtherLineIsNamed() throws IOException {
    String text =
        """
        {'pack':'a','time_s':0,'quality':'good','voltage_mv':8000,'current_ma':-1000,'cells_mv':[4010,3990],'flags':['A','B']}
        {'pack':'a','time_s':5,'type':'step','message':'Discharge at 1 A'}
        {'pack':'a','time_s':10,'quality':'stale','voltage_mv':8000,'current_ma':-9000,'cells_mv':[4010,3990],'flags':[]}
        {'pack':'a','time_s':20,'quality':'absent','voltage_mv':null,'current_ma':null,'cells_mv':null,'flags':null}
        {'pack':'a','time_s':30,'quality':'good','voltage_mv':79
        {'pack':'a','time_s':3600,'quality':'good','voltage_mv':7000,'current_ma':-1000,'cells_mv':[3510,3490],'flags':[]}
        {'pack':'a','time_s':3610,'quality':'good','voltage_mv':7000,'current_ma':-10\
        """
            .replace('\'', '"');
    LogFile log = LogFile.read(Files.writeString(folder.resolve("a"), text), LogOptions.NONE);

    assertThat(log.chargeOutMah()).isCloseTo(1000, within(1e-6));
    assertThat(log.form()).isEqualTo("JSON lines");
    assertThat(String.join(" ", log.notes()))
        .contains("first is line 2)", "not good (line 3)", "read (line 5)", "short (line 7)");
    try (LogRows rows = log.open()) {
      rows.next();
      assertThat(rows.cellVolts(1)).isCloseTo(3.99, within(1e-9));
    }
    assertThatThrownBy(() -> read(text.replace("\"a\",\"time_s\":3600", "\"b\",\"time_s\":3600")))
        .hasMessageContaining(":6: the log mixes 'a' and 'b'");
  }

  @Property(tries = 200, seed = "2")
  void anObjectsValuesAreFoundAmongAnyTextsAndNoPartOfItIsWhole(
      @ForAll @StringLength(max = 12) String remark, @ForAll int number, @ForAll long order) {
    String escaped = remark.chars().mapToObj("\\u%04x"::formatted).collect(joining());
    List<String> members =
        new ArrayList<>(
            List.of(
                "\"r\":\"" + escaped + "}\\\"\\\\\"",
                "\"a\" : {\"b\":[ null, " + number + " ],\"c\":{}}",
                "\"n\":null"));
    Collections.shuffle(members, new Random(order));
    String line = "{" + String.join(" ,", members) + "}";

    assertThat(JsonObject.parse(line))
        .isEqualTo(
            Map.of(
                "r",
                remark.replaceAll("[\\x00-\\x1f\"]", " ") + "} \\",
                "a.b.1",
                "",
                "a.b.2",
                "" + number,
                "n",
                ""));
    assertThat(IntStream.range(0, line.length()))
        .allMatch(cut -> JsonObject.parse(line.substring(0, cut)) == null);
  }

  @Property(tries = 40, seed = "3")
  void numbersAndTimesHaveAnyNumberOfDecimals(
      @ForAll @IntRange(min = 7, max = 200) int zeros, @ForAll @IntRange(max = 2) int form)
      throws IOException {
    String row =
        List.of("0%d:00:00.#", "2025-03-04T0%d:00:00.#Z", "  0d 0%d:00:00.#").get(form)
            + "\t%s#\t-1.#e0\n";
    String text = "Time\tVolts\tAmps\n" + row.formatted(0, "4.0") + row.formatted(1, "3.5");

    assertAnHourAtOneAmpere(read(text.replace("#", "0".repeat(zeros) + "23842")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "windows-1251 | Время, с;Напряжение, В;Ток, А",
        "windows-1251 | ДАТА;НАПРЯЖЕНИЕ;СИЛА",
        "windows-1251 | t, с;U, В;I, мА;T, °С",
        "windows-1251 | №;Дата;Uбат;Ёмкость, мА·ч",
        "windows-1251 | Час;Напруга;Струм;Ємність",
        "GBK | 测试时间(s),电压(V),电流(A)",
        "GBK | Time,Voltage,Current,T(℃)",
        "GBK | Time,I(μA),Mode CC放电",
        "GBK | 记录序号，状态，容量（mAh），温度",
        "windows-1252 | Time;T (°C);I (µA)",
        "windows-1252 | Durée;Tension à vide;Intensité",
        "windows-1252 | DURAÇÃO;Tensão;±1 °C",
        "windows-1252 | Größe;Kapazität;Ø Strom;m²"
      })
  void theBytesTellTheCodePage(String name, String header) {
    Charset charset = Charset.forName(name);

    assertThat(CodePage.of((header + "\r\n0;4;-1\r\n").getBytes(charset))).isEqualTo(charset);
  }

  @ParameterizedTest
  @CsvSource({"GBK, 电压 (V)", "windows-1251, Voltage ячейки (V)"})
  void namesAreShownAsTheyWereWritten(String charset, String name) throws IOException {
    LogFile log = read(("time_s," + name + ",A\n0,4,-1\n3600,3.5,-1\n").getBytes(charset));

    assertThat(log.columns()).extracting(LogFile.Column::name).contains(name);
  }

  @ParameterizedTest
  @CsvSource({
    "4d41544c414220352e30204d41542d66696c652c, MATLAB file, writetable",
    "4d41544c414220372e33204d41542d66696c652c, MATLAB 7.3, writetable",
    "894844460d0a1a0a00, HDF5, h5py",
    "5041523115041500, Parquet, read_parquet",
    "554c6f6701123501, ULog, ulog2csv",
    "4e4557415245323032333031303100, .nda, BTSDA",
    "42494f2d4c4f474943204d4f44554c41522046494c451a, .mpr, EC-Lab",
    "d0cf11e0a1b11ae1, Excel, .xlsx",
    "5b0a20207b0a, JSON, jq"
  })
  void whatIsNotReadIsNamedWithHowToExportIt(String start, String name, String export) {
    assertThatThrownBy(() -> read(HexFormat.of().parseHex(start)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(name, export);
  }

  @Test
  void newaresZipFileIsNamedAndItsTextIsRead() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("VersionInfo.xml"));
      zip.putNextEntry(new ZipEntry("data.ndc"));
    }

    assertThatThrownBy(() -> read(bytes.toByteArray())).hasMessageContaining("Neware .ndax");
    assertAnHourAtOneAmpere(
        read(("NEWARE BTS\n" + HEADER + "0,4,-1\n3600,3.5,-1\n").getBytes(ISO_8859_1)));
  }
}
