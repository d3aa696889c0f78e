#include <stdio.h>
#include <stdlib.h>

#include "gaugeway_bus.h"

#define CHECK(condition) check(condition, #condition, __LINE__)

enum { BATTERY = 0x0b };
enum { ALARM_LEVEL = 0x01, VOLTAGE = 0x09, REMAINING_CAPACITY = 0x0f, BATTERY_STATUS = 0x16 };
enum { REMAINING_CAPACITY_ALARM = 0x0200 };

static void check(int holds, const char *condition, int line) {
  if (!holds) {
    fprintf(stderr, "%s:%d: failed: %s\n", __FILE__, line, condition);
    exit(EXIT_FAILURE);
  }
}

/* Your board's I2C call. On the target it drives the peripheral, and in the test it is this. */
static int i2c_write_read(uint8_t address, const uint8_t *tx, size_t tx_length, uint8_t *rx,
                          size_t rx_length) {
  return gaugeway_write_read(address, tx, tx_length, rx, rx_length);
}

/* Your firmware. Each returns a negative number if the transfer fails. */
static long read_word(uint8_t command) {
  uint8_t word[2] = {0};
  int status = i2c_write_read(BATTERY, &command, 1, word, sizeof word);
  return status < 0 ? status : word[0] | word[1] << 8;
}

static int write_word(uint8_t command, uint16_t value) {
  const uint8_t message[] = {command, (uint8_t)value, (uint8_t)(value >> 8)};
  return i2c_write_read(BATTERY, message, sizeof message, NULL, 0);
}

static void test_alarm_and_faults(void) {
  CHECK(write_word(ALARM_LEVEL, 1000) == GAUGEWAY_OK);
  CHECK(!(read_word(BATTERY_STATUS) & REMAINING_CAPACITY_ALARM));

  CHECK(gaugeway_play("Discharge at 5 A for 1 hour") == GAUGEWAY_OK);
  long remaining_mah = read_word(REMAINING_CAPACITY);
  CHECK(remaining_mah > 700 && remaining_mah < 900);
  long status = read_word(BATTERY_STATUS);
  CHECK(status >= 0 && (status & REMAINING_CAPACITY_ALARM));

  CHECK(gaugeway_play("Inject bus-nack") == GAUGEWAY_OK);
  CHECK(read_word(VOLTAGE) == GAUGEWAY_ADDRESS_NACK);
  CHECK(gaugeway_play("Clear bus-nack") == GAUGEWAY_OK);
  CHECK(write_word(VOLTAGE, 0) == GAUGEWAY_DATA_NACK);
  CHECK(gaugeway_play("Inject bus-timeout") == GAUGEWAY_OK);
  CHECK(read_word(VOLTAGE) == GAUGEWAY_TIMEOUT);
}

int main(void) {
  test_alarm_and_faults();
  puts("passed");
  return EXIT_SUCCESS;
}
