package io.gaugeway.output.http;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * One client of an event stream. Nothing waits for it, and it is dropped if it falls ten seconds
 * behind.
 */
final class StreamClient implements WriteListener {
  private static final int MOST_BATCHES = 20;

  /** The pack that it asked for, or null for all. */
  final @Nullable String pack;

  private final AsyncContext request;
  private final ServletOutputStream out;
  private final Queue<byte[]> unsent = new ArrayDeque<>();
  private boolean begun;
  private boolean unflushed;
  private boolean ended;

  StreamClient(AsyncContext request, @Nullable String pack) throws IOException {
    this.request = request;
    this.pack = pack;
    request.setTimeout(0);
    out = request.getResponse().getOutputStream();
    out.setWriteListener(this);
  }

  synchronized void send(byte[] batch) {
    if (unsent.size() == MOST_BATCHES) {
      end();
    } else {
      unsent.add(batch);
      write();
    }
  }

  @Override
  public synchronized void onWritePossible() {
    begun = true;
    write();
  }

  private void write() {
    try {
      while (begun && !ended && (unflushed || !unsent.isEmpty()) && out.isReady()) {
        unflushed = !unsent.isEmpty();
        if (unflushed) {
          out.write(unsent.remove());
        } else {
          out.flush();
        }
      }
    } catch (IOException | IllegalStateException e) {
      end();
    }
  }

  @Override
  public void onError(Throwable problem) {
    end();
  }

  synchronized boolean hasEnded() {
    return ended;
  }

  synchronized void end() {
    unsent.clear();
    if (!ended) {
      ended = true;
      try {
        request.complete();
      } catch (IllegalStateException e) {
        // The server has ended it already.
      }
    }
  }
}
