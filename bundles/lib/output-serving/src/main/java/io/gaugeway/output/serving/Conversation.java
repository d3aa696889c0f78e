package io.gaugeway.output.serving;

import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;

/**
 * A protocol's side of one connection to a {@link TcpServer}. It is called on the server's only
 * thread, for one request at a time. A buffer is valid only during the call.
 */
public interface Conversation {
  /** What {@link #requestLength} returns while more bytes must come. */
  int INCOMPLETE = 0;

  /**
   * What {@link #requestLength} returns for bytes of another protocol. The connection is closed.
   */
  int INVALID = -1;

  /** Returns the length of the request at the buffer's start. It may be more than has come. */
  int requestLength(ByteBuffer received);

  /** Returns the bytes to send for a request. The next is not handed over until they are sent. */
  CompletableFuture<byte[]> answer(ByteBuffer request);

  /** Returns whether the connection ends once the last answer is sent. */
  default boolean isOver() {
    return false;
  }

  /** Returns the length of the first line with its line feed, or {@link #INCOMPLETE}. */
  static int lineLength(ByteBuffer received) {
    for (int i = 0; i < received.limit(); i++) {
      if (received.get(i) == '\n') {
        return i + 1;
      }
    }
    return INCOMPLETE;
  }
}
