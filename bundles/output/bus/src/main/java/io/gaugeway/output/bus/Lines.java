package io.gaugeway.output.bus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.gaugeway.output.serving.Conversation;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;

/** Cuts a client's bytes into lines. A last line with no end is dropped: it may be half a write. */
final class Lines implements Conversation {
  static final int MOST_BYTES = 64 * 1024;

  private final Session session;
  private boolean inOverlongLine;

  Lines(Session session) {
    this.session = session;
  }

  /** A line that is too long is taken in pieces, so that it can be answered like any other. */
  @Override
  public int requestLength(ByteBuffer received) {
    int length = Conversation.lineLength(received);
    return length == INCOMPLETE && received.limit() == MOST_BYTES ? MOST_BYTES : length;
  }

  @Override
  public CompletableFuture<byte[]> answer(ByteBuffer request) {
    boolean wasOverlong = inOverlongLine;
    inOverlongLine = request.get(request.limit() - 1) != '\n';
    if (inOverlongLine) {
      return completedFuture(new byte[0]);
    }
    CompletableFuture<String> answer =
        wasOverlong
            ? completedFuture("error: a line has at most " + MOST_BYTES + " bytes.")
            : session.answer(UTF_8.decode(request).toString());
    return answer.thenApply(text -> (text + "\n").getBytes(UTF_8));
  }

  @Override
  public boolean isOver() {
    return !session.isOpen();
  }
}
