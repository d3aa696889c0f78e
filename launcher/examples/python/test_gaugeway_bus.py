"""Tests of the client itself. A project that copies the client does not need them."""

import errno
import inspect
import socket
from contextlib import contextmanager
from typing import Any, Callable, Iterator, TextIO

import pytest
import smbus2

from gaugeway_bus import GaugewayError, SMBus, i2c_msg, serve

Call = Callable[[SMBus], object]


@contextmanager
def scripted(*answers: str) -> Iterator[tuple[SMBus, TextIO]]:
    """Yields a client whose answers are already on their way, and the lines that it sends."""
    with socket.create_server(("127.0.0.1", 0)) as server:
        with SMBus(f"127.0.0.1:{server.getsockname()[1]}") as client, server.accept()[0] as peer:
            peer.sendall("".join(f"{answer}\n" for answer in answers).encode())
            peer.shutdown(socket.SHUT_WR)
            with peer.makefile() as sent:
                yield client, sent


def errno_of(call: Callable[[], object]) -> int:
    with pytest.raises(OSError) as failure:
        call()
    return failure.value.errno


def parameters(function: Any) -> list[tuple[str, object, object]]:
    return [(p.name, p.kind, p.default) for p in inspect.signature(function).parameters.values()]


@pytest.mark.parametrize("ours, theirs", [(SMBus, smbus2.SMBus), (i2c_msg, smbus2.i2c_msg)])
def test_signatures_are_those_of_smbus2(ours: type, theirs: type) -> None:
    names = [name for name, _ in inspect.getmembers(theirs, inspect.isfunction) if name[0] != "_"]
    assert names
    for name in names:
        assert parameters(getattr(ours, name)) == parameters(getattr(theirs, name)), name


@pytest.mark.parametrize("call, line, answer, result", [
    (lambda b: b.write_quick(11), "w0@0x0b", "ack", None),
    (lambda b: b.read_byte(11), "r1@0x0b", "0x80", 128),
    (lambda b: b.write_byte(11, 9), "w1@0x0b 0x09", "ack", None),
    (lambda b: b.read_byte_data(11, 9), "w1@0x0b 0x09 r1@0x0b", "0x38", 0x38),
    (lambda b: b.write_byte_data(11, 9, 255), "w2@0x0b 0x09 0xff", "ack", None),
    (lambda b: b.read_word_data(11, 9), "w1@0x0b 0x09 r2@0x0b", "0x30 0xf8", 0xF830),
    (lambda b: b.write_word_data(11, 4, -2000), "w3@0x0b 0x04 0x30 0xf8", "ack", None),
    (lambda b: b.process_call(11, 1, 0x203), "w3@0x0b 0x01 0x03 0x02 r2@0x0b", "0x01 0x02", 0x201),
    (lambda b: b.read_block_data(11, 9), "w1@0x0b 0x09 r?@0x0b", "0x02 0x07 0x08", [7, 8]),
    (lambda b: b.write_block_data(11, 9, [7, 8]), "w4@0x0b 0x09 0x02 0x07 0x08", "ack", None),
    (lambda b: b.block_process_call(11, 9, [7]),
     "w3@0x0b 0x09 0x01 0x07 r?@0x0b", "0x01 0x08", [8]),
    (lambda b: b.read_i2c_block_data(11, 9, 2), "w1@0x0b 0x09 r2@0x0b", "0x07 0x08", [7, 8]),
    (lambda b: b.write_i2c_block_data(11, 9, [7, 8]), "w3@0x0b 0x09 0x07 0x08", "ack", None),
])
def test_bytes_on_the_bus(call: Call, line: str, answer: str, result: object) -> None:
    with scripted(answer) as (client, sent):
        assert call(client) == result
        assert sent.readline() == f"{line}\n"


@pytest.mark.parametrize("message", [i2c_msg, smbus2.i2c_msg])
def test_each_read_message_gets_its_own_bytes(message: Any) -> None:
    first, second = message.read(0x55, 1), message.read(0x0B, 2)
    with scripted("0x01 0x00 0x03") as (client, sent):
        client.i2c_rdwr(message.write(0x55, [0, 8]), first, second)
        assert sent.readline() == "w2@0x55 0x00 0x08 r1@0x55 r2@0x0b\n"
    assert (list(first), bytes(second)) == ([1], b"\x00\x03")


@pytest.mark.parametrize("answer", ["0x00", "0x21" + " 0x00" * 33])
def test_a_block_has_1_to_32_bytes(answer: str) -> None:
    with scripted(answer) as (client, _):
        assert errno_of(lambda: client.read_block_data(11, 9)) == errno.EPROTO
        with pytest.raises(ValueError):
            client.write_block_data(11, 9, [0] * 33)


def test_bad_arguments_are_not_sent() -> None:
    with scripted() as (client, _):
        assert errno_of(lambda: client.read_byte(0xAA)) == errno.EINVAL
        assert errno_of(client.i2c_rdwr) == errno.EINVAL
        with pytest.raises(ValueError):
            client.play("Rest for 1 s\nRest for 1 s")


def test_a_lost_server_is_no_bus_fault() -> None:
    with scripted() as (client, _), pytest.raises(GaugewayError, match="closed the connection"):
        client.read_byte(11)


def test_a_pack_that_cannot_start_says_why() -> None:
    with pytest.raises(GaugewayError, match="missing.yaml"), serve("missing.yaml"):
        pass


@pytest.mark.pack("battery.yaml", "--set", "gauge.flash.device-name=OTHER")
def test_against_the_server(bus: SMBus) -> None:
    with SMBus(1) as second:
        assert bytes(second.read_block_data(11, 0x21)) == b"OTHER"

    bus.enable_pec()
    bus.write_word_data(11, 0x01, 1000)
    assert bus.read_word_data(11, 0x01) == 1000
    assert bus.read_i2c_block_data(11, 0x01, 2) == [0xE8, 0x03]

    assert errno_of(lambda: bus.read_word_data(0x0C, 0x09)) == errno.ENXIO
    assert errno_of(lambda: bus.write_word_data(11, 0x09, 0)) == errno.EIO
    bus.play("Inject bus-timeout")
    assert errno_of(lambda: bus.read_word_data(11, 0x09)) == errno.ETIMEDOUT
    with pytest.raises(GaugewayError, match="Dance"):
        bus.play("Dance")
