CFLAGS = -std=c99 -pedantic -O2 -Wall -Wextra -Werror
SOURCES = test_battery.c gaugeway_bus.c
BUILD = build

.PHONY: test
test: $(BUILD)/test_battery
	./with-battery battery.yaml $(BUILD)/test_battery

$(BUILD)/test_battery: $(SOURCES) gaugeway_bus.h
	mkdir -p $(BUILD)
	$(CC) $(CFLAGS) -o $@ $(SOURCES)
