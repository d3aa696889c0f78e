package io.gaugeway.output.modbus;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.output.serving.Conversation;
import java.nio.ByteBuffer;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

/** Random frames, against a unit whose registers hold their own addresses. */
class ProtocolTest {
  private final Protocol protocol =
      new Protocol(
          unit -> {
            byte[] bytes = new byte[2 * 136];
            ByteBuffer registers = ByteBuffer.wrap(bytes);
            for (int address = 40_000; registers.hasRemaining(); address++) {
              registers.putShort((short) address);
            }
            return bytes;
          });

  private static byte[] frame(short transaction, byte unit, byte[] pdu) {
    return ByteBuffer.allocate(7 + pdu.length)
        .putShort(transaction)
        .putShort((short) 0)
        .putShort((short) (pdu.length + 1))
        .put(unit)
        .put(pdu)
        .array();
  }

  @Property(seed = "1")
  void anyFrameGetsOneWellFormedAnswer(
      @ForAll short transaction, @ForAll byte unit, @ForAll @Size(min = 1, max = 253) byte[] pdu) {
    byte[] request = frame(transaction, unit, pdu);
    for (int received = 0; received <= request.length; received++) {
      assertThat(protocol.requestLength(ByteBuffer.wrap(request, 0, received)))
          .isEqualTo(received < 7 ? Conversation.INCOMPLETE : request.length);
    }

    byte[] answer = protocol.answer(ByteBuffer.wrap(request)).join();

    byte[] answered = Arrays.copyOfRange(answer, 7, answer.length);
    assertThat(answer).isEqualTo(frame(transaction, unit, answered));
    if (pdu[0] != 3) {
      assertThat(answered).containsExactly(pdu[0] | 0x80, 1);
    } else if (pdu.length != 5) {
      assertThat(answered).containsExactly(0x83, 3);
    }
  }

  @Property(seed = "2")
  void aReadGivesItsRegistersOrAnException(
      @ForAll @IntRange(min = 39_990, max = 40_140) int address,
      @ForAll @IntRange(max = 130) int count) {
    byte[] read =
        ByteBuffer.allocate(5)
            .put((byte) 3)
            .putShort((short) address)
            .putShort((short) count)
            .array();

    ByteBuffer answer =
        ByteBuffer.wrap(protocol.answer(ByteBuffer.wrap(frame((short) 1, (byte) 1, read))).join());

    int start = answer.position(7).getChar();
    if (count < 1 || count > 125) {
      assertThat(start).isEqualTo(0x8303);
    } else if (address < 40_000 || address + count > 40_136) {
      assertThat(start).isEqualTo(0x8302);
    } else {
      assertThat(start).isEqualTo(0x0300 + 2 * count);
      for (int i = 0; i < count; i++) {
        assertThat((int) answer.getChar()).isEqualTo(address + i);
      }
    }
    assertThat(answer.hasRemaining()).isFalse();
  }

  @Property(seed = "3")
  void aHeaderOfAnotherProtocolEndsTheConnection(
      @ForAll @IntRange(max = 2) int protocolId, @ForAll @IntRange(max = 400) int length) {
    ByteBuffer header =
        ByteBuffer.allocate(7).putShort(2, (short) protocolId).putShort(4, (short) length);

    assertThat(protocol.requestLength(header))
        .isEqualTo(
            protocolId == 0 && length >= 2 && length <= 254 ? 6 + length : Conversation.INVALID);
  }
}
