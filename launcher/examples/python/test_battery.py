import errno

import pytest

from gaugeway_bus import SMBus

BATTERY = 0x0B
VOLTAGE, REMAINING_CAPACITY, BATTERY_STATUS, DEVICE_NAME = 0x09, 0x0F, 0x16, 0x21
REMAINING_CAPACITY_ALARM = 0x0200


def test_alarm_and_faults(bus: SMBus) -> None:
    bus.pec = True
    assert bytes(bus.read_block_data(BATTERY, DEVICE_NAME)) == b"GW-4S"
    assert not bus.read_word_data(BATTERY, BATTERY_STATUS) & REMAINING_CAPACITY_ALARM

    bus.play("Discharge at 5 A for 65 minutes")
    assert 0 < bus.read_word_data(BATTERY, REMAINING_CAPACITY) < 290  # The alarm's level, in mAh
    assert bus.read_word_data(BATTERY, BATTERY_STATUS) & REMAINING_CAPACITY_ALARM

    bus.play("Inject bus-bit-flip")
    with pytest.raises(OSError) as failure:
        bus.read_word_data(BATTERY, VOLTAGE)
    assert failure.value.errno == errno.EBADMSG

    bus.play("Clear bus-bit-flip")
    assert 11_000 < bus.read_word_data(BATTERY, VOLTAGE) < 13_000
