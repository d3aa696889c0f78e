package io.gaugeway.output.serving;

import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One connection of a {@link TcpServer}, with its buffers and its deadline. It never blocks. */
final class Client {
  /** What the connection waits for, with what it has failed to do if that takes too long. */
  private enum Phase {
    FIRST_REQUEST("sent nothing"),
    NEXT_REQUEST("sent nothing more"),
    REST_OF_REQUEST("did not finish its request"),
    ANSWER("got no answer"),
    READER("did not read its answer");

    private final String failure;

    Phase(String failure) {
      this.failure = failure;
    }
  }

  final String name;
  private final SocketChannel channel;
  private final SelectionKey key;
  private final Conversation conversation;
  private final Limits limits;
  private final ByteBuffer received;
  private ByteBuffer unsent = ByteBuffer.allocate(0);
  private @Nullable CompletableFuture<byte[]> answer;
  private Phase phase = Phase.FIRST_REQUEST;
  private long phaseStartNanos = System.nanoTime();
  private boolean hasAsked;
  private boolean inputEnded;

  Client(SelectionKey key, Conversation conversation, Limits limits) {
    this.key = key;
    this.conversation = conversation;
    this.limits = limits;
    channel = (SocketChannel) key.channel();
    name = channel.socket().getInetAddress().getHostAddress();
    received = ByteBuffer.allocate(limits.requestBytes());
  }

  /**
   * Reads, answers and writes as far as it can without waiting.
   *
   * @return false once the connection is over
   * @throws ProtocolException if the client has broken the protocol
   */
  boolean serve() throws IOException {
    if (isReading()) {
      inputEnded = channel.read(received) < 0;
    }
    while (true) {
      if (answer != null) {
        if (!answer.isDone()) {
          return await(Phase.ANSWER, 0);
        }
        unsent = ByteBuffer.wrap(answer.join());
        answer = null;
      }
      if (unsent.hasRemaining()) {
        channel.write(unsent);
        if (unsent.hasRemaining()) {
          return await(Phase.READER, SelectionKey.OP_WRITE);
        }
      }
      if (conversation.isOver()) {
        return false;
      }
      if (!takeRequest()) {
        Phase idle = hasAsked ? Phase.NEXT_REQUEST : Phase.FIRST_REQUEST;
        return !inputEnded
            && await(received.position() > 0 ? Phase.REST_OF_REQUEST : idle, SelectionKey.OP_READ);
      }
    }
  }

  private boolean isReading() {
    return phase != Phase.ANSWER && phase != Phase.READER;
  }

  private boolean takeRequest() throws ProtocolException {
    int length =
        received.position() == 0
            ? Conversation.INCOMPLETE
            : conversation.requestLength(received.slice(0, received.position()));
    if (length < 0) {
      throw new ProtocolException("does not speak this protocol");
    }
    if (length > received.capacity() || (length == 0 && !received.hasRemaining())) {
      throw new ProtocolException("sent a request of over " + received.capacity() + " bytes");
    }
    if (length == 0 || length > received.position()) {
      return false;
    }
    answer = conversation.answer(received.slice(0, length));
    if (!answer.isDone()) {
      var unused = answer.whenComplete((bytes, problem) -> key.selector().wakeup());
    }
    received.flip().position(length).compact();
    hasAsked = true;
    phase = Phase.ANSWER;
    phaseStartNanos = System.nanoTime();
    return true;
  }

  /** A phase that goes on keeps its deadline, so that a byte now and then does not extend it. */
  private boolean await(Phase next, int interest) {
    if (phase != next) {
      phase = next;
      phaseStartNanos = System.nanoTime();
    }
    key.interestOps(interest);
    return true;
  }

  /** Returns whether an answer that took time is ready to be sent. */
  boolean hasLateAnswer() {
    return answer != null && answer.isDone();
  }

  /** Returns whether it has ever sent a whole request. */
  boolean hasAsked() {
    return hasAsked;
  }

  private Duration patience() {
    return switch (phase) {
      case FIRST_REQUEST -> limits.firstRequest();
      case NEXT_REQUEST, ANSWER -> limits.nextRequest();
      case REST_OF_REQUEST, READER -> limits.transfer();
    };
  }

  /** Returns how long it has left, which is negative once its deadline has passed. */
  long nanosLeft() {
    return patience().toNanos() - (System.nanoTime() - phaseStartNanos);
  }

  /** Says what it has failed to do by its deadline. */
  String lateness() {
    return phase.failure + " in " + patience().toSeconds() + " s";
  }

  void close() {
    TcpServer.closeQuietly(channel);
  }
}
