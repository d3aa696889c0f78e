package io.gaugeway.output.http;

import java.nio.ByteBuffer;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.function.Consumer;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.IteratingCallback;

/**
 * One client of an event stream. Nothing waits for it, and it is dropped if it falls ten seconds
 * behind. Thread-safe.
 */
final class StreamClient extends IteratingCallback {
  private static final int MOST_BATCHES = 20;

  private final Response response;
  private final Callback done;
  private final Consumer<String> drop;
  private final Queue<byte[]> unsent = new ArrayBlockingQueue<>(MOST_BATCHES);
  private volatile boolean ended;

  StreamClient(Response response, Callback done, Consumer<String> drop) {
    this.response = response;
    this.done = done;
    this.drop = drop;
  }

  void send(byte[] batch) {
    if (unsent.offer(batch)) {
      iterate();
    } else {
      ended = true;
      drop.accept("it fell behind its event stream");
    }
  }

  /** Jetty calls this when the last write is complete. */
  @Override
  protected Action process() {
    byte[] batch = unsent.poll();
    if (batch == null) {
      return Action.IDLE;
    }
    response.write(/* last= */ false, ByteBuffer.wrap(batch), this);
    return Action.SCHEDULED;
  }

  @Override
  protected void onCompleteFailure(Throwable problem) {
    ended = true;
    done.failed(problem);
  }

  boolean hasEnded() {
    return ended;
  }
}
