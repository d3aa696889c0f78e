#define _POSIX_C_SOURCE 200809L

#include "gaugeway_bus.h"

#include <errno.h>
#include <netdb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#define MAX_ADDRESS 0x7f
/* Each byte takes five characters, and the heads of the two messages fewer than 32. */
#define LINE_SIZE (5 * GAUGEWAY_MAX_BYTES + 32)

static FILE *server;
static char *answer;
static size_t answer_size;

static gaugeway_status fail(const char *subject, const char *cause) {
  fprintf(stderr, "gaugeway: %s: %s\n", subject, cause);
  return GAUGEWAY_ERROR;
}

static gaugeway_status connect_to_server(void) {
  const char *address = getenv("GAUGEWAY_BUS");
  const char *colon = address ? strrchr(address, ':') : NULL;
  if (!colon) {
    return fail("GAUGEWAY_BUS", "set it to HOST:PORT, or run the test through with-battery");
  }
  char host[256];
  snprintf(host, sizeof host, "%.*s", (int)(colon - address), address);
  const struct addrinfo hints = {.ai_socktype = SOCK_STREAM};
  struct addrinfo *found;
  int error = getaddrinfo(host, colon + 1, &hints, &found);
  if (error) {
    return fail(address, gai_strerror(error));
  }
  for (const struct addrinfo *each = found; each && !server; each = each->ai_next) {
    int fd = socket(each->ai_family, each->ai_socktype, each->ai_protocol);
    if (fd >= 0 && connect(fd, each->ai_addr, each->ai_addrlen) == 0) {
      server = fdopen(fd, "r");
    }
    error = errno;
    if (fd >= 0 && !server) {
      close(fd);
    }
  }
  freeaddrinfo(found);
  return server ? GAUGEWAY_OK : fail(address, strerror(error));
}

/* Sends a line, and leaves the server's line in `answer`. */
static gaugeway_status ask(const char *line) {
  char request[LINE_SIZE];
  if (!*line || strpbrk(line, "\r\n") || strlen(line) + sizeof "\n" > sizeof request) {
    return fail(line, "this is empty, too long, or more than one line");
  }
  if (!server && connect_to_server() != GAUGEWAY_OK) {
    return GAUGEWAY_ERROR;
  }
  int length = snprintf(request, sizeof request, "%s\n", line);
  if (send(fileno(server), request, (size_t)length, MSG_NOSIGNAL) != length ||
      getline(&answer, &answer_size, server) < 0) {
    fclose(server);
    server = NULL;
    return fail(line, "the connection to the server is lost");
  }
  answer[strcspn(answer, "\r\n")] = '\0';
  return GAUGEWAY_OK;
}

static gaugeway_status kind_of_nack(void) {
  if (ask("why") != GAUGEWAY_OK) {
    return GAUGEWAY_ERROR;
  }
  return strcmp(answer, "address") == 0 ? GAUGEWAY_ADDRESS_NACK : GAUGEWAY_DATA_NACK;
}

gaugeway_status gaugeway_write_read(uint8_t address, const uint8_t *write_data, size_t write_length,
                                    uint8_t *read_data, size_t read_length) {
  if (address > MAX_ADDRESS) {
    return fail("gaugeway_write_read", "the address has 8 bits. Give its upper 7.");
  }
  if (write_length > GAUGEWAY_MAX_BYTES || read_length > GAUGEWAY_MAX_BYTES) {
    return fail("gaugeway_write_read", "a length is over GAUGEWAY_MAX_BYTES");
  }
  char line[LINE_SIZE];
  char *end = line;
  if (write_length > 0 || read_length == 0) {
    end += sprintf(end, "w%zu@0x%02x ", write_length, address);
  }
  for (size_t i = 0; i < write_length; i++) {
    end += sprintf(end, "0x%02x ", write_data[i]);
  }
  if (read_length > 0) {
    sprintf(end, "r%zu@0x%02x", read_length, address);
  }

  if (ask(line) != GAUGEWAY_OK) {
    return GAUGEWAY_ERROR;
  }
  if (strcmp(answer, "nack") == 0) {
    return kind_of_nack();
  }
  if (strcmp(answer, "timeout") == 0) {
    return GAUGEWAY_TIMEOUT;
  }
  if (read_length == 0) {
    return strcmp(answer, "ack") == 0 ? GAUGEWAY_OK : fail(line, answer);
  }
  char *next = answer;
  for (size_t i = 0; i < read_length; i++) {
    next += strspn(next, " ");
    if (strncmp(next, "0x", 2) != 0) {
      return fail(line, answer);
    }
    read_data[i] = (uint8_t)strtoul(next, &next, 16);
  }
  return GAUGEWAY_OK;
}

gaugeway_status gaugeway_play(const char *step) {
  if (ask(step) != GAUGEWAY_OK) {
    return GAUGEWAY_ERROR;
  }
  return strcmp(answer, "ok") == 0 ? GAUGEWAY_OK : fail(step, answer);
}
