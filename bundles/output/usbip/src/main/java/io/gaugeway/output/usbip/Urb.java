package io.gaugeway.output.usbip;

/**
 * One USB request.
 *
 * @param request the setup packet's type in the high byte, and its request in the low one
 * @param length the bytes that an IN asks for
 * @param data the bytes of an OUT
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Urb(boolean in, int endpoint, int request, int value, int index, int length, byte[] data) {}
