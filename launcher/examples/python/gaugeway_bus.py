"""A virtual battery behind the methods of smbus2. Only the standard library is needed."""

from __future__ import annotations

import ctypes
import errno
import os
import re
import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Iterable, Iterator, Protocol, Sequence, SupportsBytes

# From Linux's i2c.h and i2c-dev.h
I2C_M_RD = 0x0001
I2C_SMBUS_BLOCK_MAX = 32
I2C_RDWR_IOCTL_MAX_MSGS = 42
I2C_FUNC_I2C = 0x00000001
I2C_FUNC_SMBUS_EMUL_ALL = 0x0FFF8008

MAX_ADDRESS = 0x7F
MAX_MESSAGE_BYTES = 8192
PEC_POLYNOMIAL = 0x107
# Long enough for a checkout's first build, or for a step of several years
TIMEOUT_SECONDS = 600


class GaugewayError(Exception):
    """A step failed, or the server is gone. It is no OSError, so it cannot pass for a bus fault."""


class Message(Protocol):
    """Our i2c_msg, or that of smbus2."""

    addr: int
    flags: int
    len: int
    buf: Any


class i2c_msg:
    """One message of a transfer, for SMBus.i2c_rdwr."""

    def __init__(self, addr: int, flags: int, data: bytes) -> None:
        self.addr = addr
        self.flags = flags
        self.len = len(data)
        self.buf = ctypes.create_string_buffer(data, len(data))

    @staticmethod
    def read(address: int, length: int) -> i2c_msg:
        return i2c_msg(address, I2C_M_RD, bytes(length))

    @staticmethod
    def write(address: int, buf: str | Iterable[int] | SupportsBytes) -> i2c_msg:
        return i2c_msg(address, 0, buf.encode("latin-1") if isinstance(buf, str) else bytes(buf))

    def __bytes__(self) -> bytes:
        return self.buf.raw

    def __iter__(self) -> Iterator[int]:
        return iter(self.buf.raw)

    def __len__(self) -> int:
        return self.len


class SMBus:
    """The bus of `gaugeway run PACK --bus PORT`. A failed transfer raises OSError, as on Linux."""

    funcs = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL_ALL

    def __init__(self, bus: int | str | None = None, force: bool = False) -> None:
        self.force = force
        self._socket: socket.socket | None = None
        self._pec = 0
        if bus is not None:
            self.open(bus)

    def __enter__(self) -> SMBus:
        return self

    def __exit__(self, exc_type: object, exc_val: object, exc_tb: object) -> None:
        self.close()

    def open(self, bus: int | str) -> None:
        """Connects to HOST:PORT. A bus number or a device's path stands for $GAUGEWAY_BUS."""
        self.close()
        if isinstance(bus, int) or bus.startswith("/"):
            bus = os.environ.get("GAUGEWAY_BUS", "")
        address = re.fullmatch(r"(?:bus://)?\[?(.+?)]?:(\d+)", bus)
        if not address:
            raise GaugewayError(f"'{bus}' is no address. Give HOST:PORT, here or in GAUGEWAY_BUS.")
        try:
            self._socket = socket.create_connection((address[1], int(address[2])), TIMEOUT_SECONDS)
        except OSError as e:
            raise GaugewayError(f"cannot connect to {bus}: {e}") from e
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._answers = self._socket.makefile(encoding="utf-8")

    def close(self) -> None:
        if self._socket:
            self._answers.close()
            self._socket.close()
            self._socket = None
            self._pec = 0

    def play(self, *steps: str) -> None:
        """Plays scenario steps, such as 'Discharge at 2 A for 1 hour' or 'Inject bus-nack'."""
        for step in steps:
            answer = self.ask(step)
            if answer != "ok":
                raise GaugewayError(f"{step}: the answer is '{answer}', not 'ok'")

    def ask(self, line: str) -> str:
        """Sends any line of the protocol, and returns its answer."""
        if not line.strip() or "\n" in line or "\r" in line:
            raise ValueError(f"{line!r} is not one line of text")
        if not self._socket:
            raise GaugewayError("the bus is not open")
        try:
            self._socket.sendall(f"{line}\n".encode())
            answer = self._answers.readline()
            if not answer.endswith("\n"):
                raise ConnectionError("the server has closed the connection")
        except OSError as e:
            self.close()  # A late answer would be taken for that of the next line.
            raise GaugewayError(f"{line}: {e}") from e
        if answer.startswith("error: "):
            raise GaugewayError(f"{line}: {answer.removeprefix('error: ').strip()}")
        return answer.strip()

    @property
    def pec(self) -> int:
        return self._pec

    @pec.setter
    def pec(self, enable: int) -> None:
        self._pec = int(enable)

    def enable_pec(self, enable: bool = True) -> None:
        self.pec = enable

    def write_quick(self, i2c_addr: int, force: bool | None = None) -> None:
        self.i2c_rdwr(i2c_msg.write(i2c_addr, b""))

    def read_byte(self, i2c_addr: int, force: bool | None = None) -> int:
        return self._read(i2c_addr, b"", 1)[0]

    def write_byte(self, i2c_addr: int, value: int, force: bool | None = None) -> None:
        self._write(i2c_addr, _bytes(value))

    def read_byte_data(self, i2c_addr: int, register: int, force: bool | None = None) -> int:
        return self._read(i2c_addr, _bytes(register), 1)[0]

    def write_byte_data(
        self, i2c_addr: int, register: int, value: int, force: bool | None = None
    ) -> None:
        self._write(i2c_addr, _bytes(register, value))

    def read_word_data(self, i2c_addr: int, register: int, force: bool | None = None) -> int:
        return int.from_bytes(self._read(i2c_addr, _bytes(register), 2), "little")

    def write_word_data(
        self, i2c_addr: int, register: int, value: int, force: bool | None = None
    ) -> None:
        self._write(i2c_addr, _bytes(register, value, value >> 8))

    def process_call(
        self, i2c_addr: int, register: int, value: int, force: bool | None = None
    ) -> int:
        word = self._read(i2c_addr, _bytes(register, value, value >> 8), 2)
        return int.from_bytes(word, "little")

    def read_block_data(self, i2c_addr: int, register: int, force: bool | None = None) -> list[int]:
        return list(self._read(i2c_addr, _bytes(register), None)[1:])

    def write_block_data(
        self, i2c_addr: int, register: int, data: Sequence[int], force: bool | None = None
    ) -> None:
        self._write(i2c_addr, _bytes(register, _block_length(len(data)), *data))

    def block_process_call(
        self, i2c_addr: int, register: int, data: Sequence[int], force: bool | None = None
    ) -> list[int]:
        sent = _bytes(register, _block_length(len(data)), *data)
        return list(self._read(i2c_addr, sent, None)[1:])

    def read_i2c_block_data(
        self, i2c_addr: int, register: int, length: int, force: bool | None = None
    ) -> list[int]:
        block = i2c_msg.read(i2c_addr, _block_length(length))
        self.i2c_rdwr(i2c_msg.write(i2c_addr, _bytes(register)), block)
        return list(block)

    def write_i2c_block_data(
        self, i2c_addr: int, register: int, data: Sequence[int], force: bool | None = None
    ) -> None:
        _block_length(len(data))
        self.i2c_rdwr(i2c_msg.write(i2c_addr, _bytes(register, *data)))

    def i2c_rdwr(self, *i2c_msgs: Message) -> None:
        """Makes one plain I2C transfer, with no PEC, and fills the messages that read."""
        if not 0 < len(i2c_msgs) <= I2C_RDWR_IOCTL_MAX_MSGS:
            raise _os_error(errno.EINVAL)
        words = []
        for message in i2c_msgs:
            if message.flags & ~I2C_M_RD:
                raise _os_error(errno.EOPNOTSUPP)
            if message.len > MAX_MESSAGE_BYTES:
                raise _os_error(errno.EINVAL)
            if message.flags:
                words.append(f"r{message.len}{_at(message.addr)}")
            else:
                words.append(_writing(message.addr, ctypes.string_at(message.buf, message.len)))
        received = self._transfer(*words)
        for message in i2c_msgs:
            if message.flags:
                data, received = received[:message.len], received[message.len:]
                ctypes.memmove(message.buf, data, len(data))

    def _write(self, address: int, data: bytes) -> None:
        if self.pec:
            data += _bytes(_crc8(_bytes(address << 1, *data)))
        self._transfer(_writing(address, data))

    def _read(self, address: int, sent: bytes, length: int | None) -> bytes:
        """Writes any bytes, and then reads so many, or with None a block and its count byte."""
        pec_bytes = 1 if self.pec else 0
        count = ("?+1" if self.pec else "?") if length is None else str(length + pec_bytes)
        write = [_writing(address, sent)] if sent else []
        received = self._transfer(*write, f"r{count}{_at(address)}")
        if length is None and not 0 < received[0] <= I2C_SMBUS_BLOCK_MAX:
            raise _os_error(errno.EPROTO)
        if not self.pec:
            return received
        written = _bytes(address << 1, *sent) if sent else b""
        if _crc8(written + _bytes(address << 1 | 1, *received[:-1])) != received[-1]:
            raise _os_error(errno.EBADMSG)
        return received[:-1]

    def _transfer(self, *messages: str) -> bytes:
        answer = self.ask(" ".join(messages))
        if answer == "nack":
            raise _os_error(errno.ENXIO if self.ask("why") == "address" else errno.EIO)
        if answer == "timeout":
            raise _os_error(errno.ETIMEDOUT)
        return b"" if answer == "ack" else bytes.fromhex(answer.replace("0x", ""))


@contextmanager
def serve(pack: str | os.PathLike[str], *options: str) -> Iterator[str]:
    """Runs a pack whose time moves only by steps, and yields its HOST:PORT.

    The program is $GAUGEWAY, or else `gaugeway` on the PATH. The options are those of `run`.
    """
    program = os.environ.get("GAUGEWAY", "gaugeway")
    command = [program, "run", os.fspath(pack), "--bus", "0", "--speed", "0", *options]
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "stderr")  # A pipe that no one reads would fill up and stop the pack.
        try:
            with log.open("wb") as stderr:
                server = subprocess.Popen(
                    command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=stderr
                )
        except OSError as e:
            raise GaugewayError(f"cannot start {program}: {e}. Set GAUGEWAY to its path.") from e
        try:
            yield _await_address(server, log)
        finally:
            server.terminate()
            try:
                server.wait(10)
            except subprocess.TimeoutExpired:
                server.kill()
                server.wait()


def _await_address(server: subprocess.Popen[bytes], log: Path) -> str:
    deadline = time.monotonic() + TIMEOUT_SECONDS
    while server.poll() is None and time.monotonic() < deadline:
        if serving := re.search(rb"Serving bus://(\S+)\s", log.read_bytes()):
            return serving[1].decode()
        time.sleep(0.02)
    raise GaugewayError(f"the pack did not start:\n{log.read_text('utf-8', 'replace')}")


def _bytes(*values: int) -> bytes:
    """Keeps the low byte of each value, as smbus2 does, so that a word may be negative."""
    return bytes(value & 0xFF for value in values)


def _block_length(length: int) -> int:
    if length > I2C_SMBUS_BLOCK_MAX:
        raise ValueError(f"a block has at most {I2C_SMBUS_BLOCK_MAX} bytes, not {length}")
    return length


def _at(address: int) -> str:
    if not 0 <= address <= MAX_ADDRESS:
        raise _os_error(errno.EINVAL)
    return f"@{address:#04x}"


def _writing(address: int, data: bytes) -> str:
    return f"w{len(data)}{_at(address)}" + "".join(f" {byte:#04x}" for byte in data)


def _crc8(data: bytes) -> int:
    crc = 0
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = (crc << 1) ^ (PEC_POLYNOMIAL if crc & 0x80 else 0)
    return crc


def _os_error(code: int) -> OSError:
    return OSError(code, os.strerror(code))
