/* A virtual battery behind a firmware's I2C call. C99 and POSIX; for one thread at a time. */
#ifndef GAUGEWAY_BUS_H
#define GAUGEWAY_BUS_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The most bytes that one call writes, and the most that it reads */
#define GAUGEWAY_MAX_BYTES 512

typedef enum {
  GAUGEWAY_OK = 0,
  GAUGEWAY_ADDRESS_NACK = -1,
  GAUGEWAY_DATA_NACK = -2,
  GAUGEWAY_TIMEOUT = -3,
  /* No bus fault: a bad argument, a failed step or a lost server. The cause is on standard error. */
  GAUGEWAY_ERROR = -4
} gaugeway_status;

/*
 * Writes to a 7-bit address and then, after a repeated START, reads from it. Either length may be 0.
 * The first call connects to the HOST:PORT in the environment variable GAUGEWAY_BUS.
 */
gaugeway_status gaugeway_write_read(uint8_t address, const uint8_t *write_data, size_t write_length,
                                    uint8_t *read_data, size_t read_length);

/* Plays a scenario step, such as "Discharge at 2 A for 1 hour" or "Inject bus-nack". */
gaugeway_status gaugeway_play(const char *step);

#ifdef __cplusplus
}
#endif

#endif
