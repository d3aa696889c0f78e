package io.gaugeway.output.modbus;

import com.digitalpetri.modbus.ExceptionCode;
import com.digitalpetri.modbus.FunctionCode;
import com.digitalpetri.modbus.MbapHeader;
import com.digitalpetri.modbus.exceptions.ModbusResponseException;
import com.digitalpetri.modbus.pdu.ReadHoldingRegistersRequest;
import com.digitalpetri.modbus.pdu.ReadHoldingRegistersResponse;
import io.gaugeway.output.serving.Conversation;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;

/**
 * Answers Modbus TCP requests. It checks them in the order of the Modbus Application Protocol
 * Specification, 6.3: function, quantity, address.
 */
final class Protocol implements Conversation {
  /** Gives a unit's registers, from {@link SunSpecMap#FIRST_ADDRESS} on. */
  @FunctionalInterface
  interface Registers {
    byte[] of(int unit) throws ModbusResponseException;
  }

  private static final int HEADER_BYTES = 7;
  private static final int MOST_PDU_BYTES = 253;
  static final int MOST_FRAME_BYTES = HEADER_BYTES + MOST_PDU_BYTES;

  /** The header's length counts its last byte, the unit, too. */
  private static final int UNIT_BYTES = 1;

  private static final int MODBUS_PROTOCOL_ID = 0;
  private static final int READ_REQUEST_BYTES = 5;
  private static final int MOST_REGISTERS = 125;
  private static final int EXCEPTION_BIT = 0x80;

  private final Registers registers;

  Protocol(Registers registers) {
    this.registers = registers;
  }

  static ModbusResponseException refusal(ExceptionCode code) {
    return new ModbusResponseException(FunctionCode.READ_HOLDING_REGISTERS, code);
  }

  @Override
  public int requestLength(ByteBuffer received) {
    if (received.remaining() < HEADER_BYTES) {
      return INCOMPLETE;
    }
    MbapHeader header = MbapHeader.Serializer.decode(received.duplicate());
    int pduBytes = header.length() - UNIT_BYTES;
    if (header.protocolId() != MODBUS_PROTOCOL_ID || pduBytes < 1 || pduBytes > MOST_PDU_BYTES) {
      return INVALID;
    }
    return HEADER_BYTES + pduBytes;
  }

  @Override
  public CompletableFuture<byte[]> answer(ByteBuffer request) {
    MbapHeader header = MbapHeader.Serializer.decode(request);
    int function = Byte.toUnsignedInt(request.get(request.position()));
    ByteBuffer frame = ByteBuffer.allocate(MOST_FRAME_BYTES).position(HEADER_BYTES);
    try {
      if (function != FunctionCode.READ_HOLDING_REGISTERS.getCode()) {
        throw refusal(ExceptionCode.ILLEGAL_FUNCTION);
      }
      ReadHoldingRegistersResponse.Serializer.encode(read(header.unitId(), request), frame);
    } catch (ModbusResponseException e) {
      frame.put((byte) (function | EXCEPTION_BIT)).put((byte) e.getExceptionCode());
    }
    int end = frame.position();
    MbapHeader.Serializer.encode(
        new MbapHeader(
            header.transactionId(),
            MODBUS_PROTOCOL_ID,
            end - HEADER_BYTES + UNIT_BYTES,
            header.unitId()),
        frame.rewind());
    return CompletableFuture.completedFuture(Arrays.copyOf(frame.array(), end));
  }

  private ReadHoldingRegistersResponse read(int unit, ByteBuffer pdu)
      throws ModbusResponseException {
    if (pdu.remaining() != READ_REQUEST_BYTES) {
      throw refusal(ExceptionCode.ILLEGAL_DATA_VALUE);
    }
    ReadHoldingRegistersRequest request = ReadHoldingRegistersRequest.Serializer.decode(pdu);
    if (request.quantity() < 1 || request.quantity() > MOST_REGISTERS) {
      throw refusal(ExceptionCode.ILLEGAL_DATA_VALUE);
    }
    int first = request.address() - SunSpecMap.FIRST_ADDRESS;
    int end = first + request.quantity();
    if (first < 0 || end > SunSpecMap.REGISTERS) {
      throw refusal(ExceptionCode.ILLEGAL_DATA_ADDRESS);
    }
    return new ReadHoldingRegistersResponse(
        Arrays.copyOfRange(registers.of(unit), first * Short.BYTES, end * Short.BYTES));
  }
}
