package io.gaugeway.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.api.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogFileTest {
  private static final String HEADER = "time_s,voltage_V,current_A/";

  @TempDir Path folder;

  /** A slash at a line's end stands for a line break. */
  private LogFile read(String text) throws IOException {
    return LogFile.read(
        Files.writeString(
            folder.resolve("log.csv"),
            text.replaceAll("/(?= |$)|(?<=current_A)/", "\n")
                .replace("\n ", "\n")
                .replace("\\t", "\t")),
        LogOptions.NONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "Data_Point,Test_Time(s),Date_Time,Step_Time(s),Current(A),Voltage(V),dV/dt(V/s),Aux_Voltage_1(V)/ 1,10,08/16/2019 10:00:10,10,-1,4,0,1/ 2,3610,08/16/2019 11:00:10,5,-1,3.5,0,1/",
        "Rec\\tTestTime\\tStepTime\\tAmp-hr\\tAmps\\tVolts\\tMd/ 1\\t  0d 23:30:00.00\\t0d 00:00:00\\t0\\t1\\t4\\tD/ 2\\t  1d 00:30:00.00\\t0d 01:00:00\\t1\\t1\\t3.5\\tD/",
        "mode\\tox/red\\ttime/s\\tcontrol/V/mA\\tEwe/V\\tI Range\\t<I>/mA/ 1\\t0\\t0,0E+000\\t-5\\t4,0E+000\\t9\\t-1,0E+003/ 1\\t0\\t3,6E+003\\t-5\\t3,5E+000\\t9\\t-1,0E+003/",
        "Step Type,Time,Total Time,Cur(mA),Voltage(V),Date/ CC DChg,00:00:00,25:00:00,-1000,4,2021-03-01 10:00:00/ CC DChg,00:00:05,26:00:00,-1000,3.5,2021-03-01 11:00:00/",
        "Cycle ID,Cap/ ,Step ID,Step Type,Time/ ,,Record ID,Time(h:min:s.ms),Voltage(V),Current(mA)/ 1,5,7,0:10:00,9,9/ ,1,CC_DChg,1:00:00,9,9/ ,,1,0:00:00.000,4,-1000/ ,,2,1:00:00.000,3.5,-1000/",
        "Measurement ID,1/ Time Stamp,Step,Status,Prog Time,Step Time,Voltage,Current/ ,,,,,[V],[A]/ 1/2/2019 9:00:00 AM,1,DCH,01:00:00.000,0,4,-1/ 1/2/2019 10:00:00 AM,1,DCH,02:00:00.000,0,3.5,-1/",
        "Schritt;Zustand;Zeit;Spannung;Strom/ 1;ELA;31.12.2020 23:30:00;4,000;1,000/ 1;ELA;01.01.2021 00:30:00;3,500;1,000/",
        "Sample,DateTime,ElapsedTime,AtRate,Temperature,Voltage,AvgCurrent,StandbyCurrent,MaxLoadCurrent,ChargingCurrent,TimeToEmpty,LogRowTime(ms)/ 1,2020-01-01 10:00:00,4.001,0,2981,4000,-1000,-10,-500,1500,60,700/ 2,2020-01-01 11:00:00,3604.001,0,2991,3500,-1000,-10,-500,1500,1,700/",
        "~Time[h]\\tDataSet\\tt-Step[h]\\tCommand\\tU[V]\\tI[A]\\tAh[Ah]\\tT1[°C]/ 0.5\\t1\\t0\\tDischarge\\t4\\t-1\\t0\\t25/ 1.5\\t2\\t1\\tDischarge\\t3.5\\t-1\\t-1\\t25/",
        "Voltage_measured,Current_measured,Temperature_measured,Current_load,Voltage_load,Time/ 4,-1,24,1,3,0/ 3.5,-1,30,1,2,3600/",
        "Time(S),Cur(A),Vol(V)/ 0,1,4/ 3600,1,3.5/",
        "Date,Time,V,A/ 02/01/24,11:30:00 PM,4.00V,1000mA/ 03/01/24,12:30:00 AM,3.50V,1A/",
        "Date and Time,Run Time (h),Current (A),Potential (V)/ x,0,-1,4/ x,1,-1,3.5/",
        "timestamp,busVoltage_V,shuntVoltage_mV,current_mA/ 1700000000000,4,100,-1000/ 1700003600000,3.5,100,-1000/",
        "Time (min)   Battery Voltage (mV)   Battery Current (mA)/ 0   4,000   -1,000/ 60   3,500   -1,000/",
        "# t u i/ 0 4 -1/ 3600 3.5 -1/",
        "when,t,mV,mA/ Fri Aug 16 10:00:00 2019,0,4000,-1000/ Fri Aug 16 11:00:00 2019,60,3500,-1000/",
        "time,voltage,current/ 2024-03-31T01:30:00+01:00,4,-1/ 2024-03-31T03:30:00+02:00,3.5,-1/",
        "Time,Voltage,Current/ 23:30:00,4,-1/ 23:59:00,3.8,-1/ 00:01:00,3.7,-1/ 00:30:00,3.5,-1/",
        "Step Time (s),Voltage,Current/ 0,4,-1/ 600,3.9,-1/ 0,3.9,-1/ 3000,3.5,-1/",
        "Cycle C,Test (Sec),mAmp-hr,mAmps,Volts,MD/ 0,0,0,1000,4,D/ 0,3600,1000,1000,3.5,D/",
        "Time (mSec),Voltage (milli volts),Current (M A)/ 0,4000,-1000/ 3600000,3500,-1000/",
        "Time (100ms),Voltage (0.01V),Current (10mA)/ 0,400,-100/ 36000,350,-100/",
        "Time (s),Voltage (V),Current (nA)/ 0,4,-1e9/ 3600,3.5,-1e9/",
        "Time (s),Voltage (V),Charge Current (A),Discharge Current (A)/ 0,4,0,1/ 3600,3.5,,1/",
        "工步类型,时间,总时间,电流(A),电压(V)/ 恒流放电,0:00:00,2:00:00,1,4/ 恒流放电,0:00:05,3:00:00,1,3.5/",
        "time,voltage,current/ 20240331233000,4,-1/ 20240401003000,3.5,-1/",
        "time,voltage,current/ 20240331T233000Z,4,-1/ 20240401T003000Z,3.5,-1/",
        "time,voltage,current/ 2024-03-31_23-30-00,4,-1/ 2024-04-01_00-30-00,3.5,-1/",
        "Datum;Spannung;Strom/ 31. Dez 2023 23:30:00;4;-1/ 1. Jan 2024 00:30:00;3,5;-1/",
        "time,voltage,current/ 1700000000000000000,4,-1/ 1700003600000000000,3.5,-1/",
        "time,voltage,current/ 0s,4,-1/ 30s,4,-1/ 59s,4,-1/ 1m 30s,4,-1/ 1h 00m 00s,3.5,-1/",
        "time,voltage,current/ 12:30:00,4,-1/ 12:59:00,4,-1/ 01:01:00,4,-1/ 01:30:00,3.5,-1/",
        "time,voltage,current/ =\"0:00:00.0\",4,(1.0)/ =\"1:00:00.0\",３．５,1.0-/",
        "Timestamp Voltage Current/ 2024-03-31 23:30:00 4 -1/ 2024-04-01 00:30:00 3.5 -1/",
        "Step,time_s,voltage_V,I_A/ a,0,4,-1/ a,10,9.9E37,-1/ b,3600,3.5,-1/ Total,3610,7.5,-3/",
        "timems,batteryvoltage,currentma/ 0,4,-1000/ 3600000,3.5,-1000/",
        "min,V,mA/ Time,Voltage,Current/ 0,4,-1000/ 60,3.5,-1000/",
        "Test Time,V,A/ 0:23:30:05,4,-1/ 1:00:30:05,3.5,-1/",
        "Test Time,V,A/ 0:23:30:05.5,4,-1/ 1:00:30:05.5,3.5,-1/",
        "Time,V,A/ 233010,4,-1/ 235920,4,-1/ 000150,4,-1/ 003010,3.5,-1/",
        "Time,V,A,Capacity (mAh)/ 0,4,-1,0/ 12,4,-1,200/ 24,4,-1,400/ 36,4,-1,600/ 48,4,-1,800/ 60,3.5,-1,1000/",
        HEADER
            + "0,4,-1/ 0,4,-1/ 900,,-1/ time_s,voltage_V,current_A/ ,,/ 0,3.8,-1/ 3600,3.5,-1/ 3700,3.4,-",
      })
  void anHourAtOneAmpereIsReadInEachToolsManner(String text) throws IOException {
    LogFile log = read(text);

    assertThat(
            new double[] {
              log.seconds(), log.chargeOutMah(), log.chargeInMah(), log.maxVolts(), log.minVolts()
            })
        .containsExactly(new double[] {3600, 1000, 0, 4, 3.5}, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'' | the log is empty",
        "time_s,voltage_V/ 0,4/ 1,4/ | log.csv:1: no column holds the current",
        HEADER + " | a header and no rows",
        HEADER + "0,4,-1/ | no time passes",
        HEADER + "98,4,-1/ 100,4,-1/ 90,4,-1/ 91,4,-1/ | log.csv:4: the time goes back",
        HEADER + "0,4,-1/ 40000000,4,-1/ | log.csv:3: the time jumps",
        HEADER + "0,4,-1/ 1,4,x/ 2,4,y/ 3,4,-1/ | log.csv:3: this row cannot be read",
        HEADER + "0,4,1,-1,5/ 1,4,1,-1,5/ | decimal commas",
        HEADER
            + "0,4,-1/ 1,4,-1/ 2,4,-1/ time_s,current_A,voltage_V/ 3,-1,4/ | log.csv:5: a header with other columns",
        "time,voltage,current/ 0,4,-120.5/ 10,3.9,-120.5/ | --unit current=",
        "time,voltage,current/ 12:30,4,-1/ 12:40,3.9,-1/ | --unit time=h",
        "time,voltage,current a,current b,current c/ 0,4,x,-1,-2/ 1,4,x,-1,-2/ | --column current=4",
        "pack,time_s,current_ma/ a,0,1/ b,0,1/ a,1,1/ | mixes 'a' and 'b'",
        "Hour,Minute,Second,V,A/ 9,59,50,4,-1/ 10,0,0,4,-1/ | spread over several columns",
        "1,2,3/ 4,5,6/ | no header"
      })
  void whatIsWrongOrAmbiguousIsNamed(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aRestWithNoCurrentHasNone() throws IOException {
    LogFile log = read("time_s,I_A,mode/ 0,-1,DCH/ 3600,-1,DCH/ 3600,,Rest/ 7200,,Rest/");

    assertThat(log.chargeOutMah()).isCloseTo(1000, within(1e-6));
  }

  @Test
  void aCycleInMinutesWithNoUnitIsNotTakenForSeconds() {
    String cycle =
        IntStream.range(0, 240)
            .mapToObj(
                i -> i / 2.0 + "," + (3400 + 6 * Math.abs(i - 120)) + (i < 120 ? ",-1" : ",1"))
            .collect(joining("\n", "time,mV,A\n", "\n"));

    assertThatThrownBy(() -> read(cycle)).hasMessageContaining("--unit time=");
  }

  @Test
  void aCountIsNoTemperature() throws IOException {
    assertThat(read("Cycle C,time_s,I_A/ 0,0,1/ 0,1,1/").hasTemperature()).isFalse();
  }

  @Test
  void eachRowThatIsNotUsedIsCounted() throws IOException {
    LogFile log =
        read(HEADER + "0,4,-1/ 1,4,?/ time_s,voltage_V,current_A/ 2,4,-1.25/ End of test/ 3,4");

    assertThat(List.of(log.rows(), log.skippedRows())).containsExactly(2L, 4L);
    assertThat(String.join(" ", log.notes()))
        .contains(
            "not be read (line 3)", "again (line 4)", "no values (line 6)", "cut short (line 7)");
  }

  @ParameterizedTest
  @CsvSource({
    "Temp (°F), 77",
    "T/K, 298.15",
    "Temperature (0.1 K), 2981.5",
    "temp, 25",
    "temp, 77",
    "temp, 298.15",
    "temp, 2981.5",
    "Cell_Temperature (degC), 25"
  })
  void temperaturesComeInAnyUnit(String heading, double value) throws IOException {
    try (LogRows rows =
        read("time_s,current_A,Chamber Temp,"
                + heading
                + "/ 0,1,5,"
                + value
                + "/ 1,1,5,"
                + value
                + "/")
            .open()) {
      rows.next();
      assertThat(rows.celsius()).isCloseTo(25, within(1e-9));
    }
  }

  @Test
  void whatIsPastALimitIsRefused() throws IOException {
    Path file = folder.resolve("bomb.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write("time_s,current_A\n0,1\n1,1\n".getBytes(UTF_8));
      byte[] emptyLines = "\n".repeat(1 << 20).getBytes(UTF_8);
      for (int i = 0; i < 64; i++) {
        out.write(emptyLines);
      }
    }
    assertThatThrownBy(() -> LogFile.read(file, LogOptions.NONE))
        .hasMessageContaining("unpacks to more");
    assertThatThrownBy(() -> read("1".repeat(3 << 20))).hasMessageContaining("longer than 1 MiB");
    assertThatThrownBy(() -> read("a,".repeat(5000))).hasMessageContaining("4096 columns");
  }
}
