package io.gaugeway.output.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.paho.mqttv5.client.IMqttToken;
import org.eclipse.paho.mqttv5.client.MqttAsyncClient;
import org.eclipse.paho.mqttv5.client.MqttCallback;
import org.eclipse.paho.mqttv5.client.MqttClientException;
import org.eclipse.paho.mqttv5.client.MqttConnectionOptions;
import org.eclipse.paho.mqttv5.client.MqttDisconnectResponse;
import org.eclipse.paho.mqttv5.client.persist.MemoryPersistence;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.eclipse.paho.mqttv5.common.MqttMessage;
import org.eclipse.paho.mqttv5.common.packet.MqttProperties;

/** One connection to a broker, with its will. Each call waits for the broker. */
final class Session implements MqttCallback, AutoCloseable {
  private static final long TIMEOUT_MILLIS = Broker.TIMEOUT_SECONDS * 1000L;
  private final Broker broker;
  private final Topics topics;
  private final MqttAsyncClient client;
  private final AtomicBoolean announcementWanted = new AtomicBoolean(true);

  Session(Broker broker, Topics topics, String clientId) throws MqttException {
    this.broker = broker;
    this.topics = topics;
    client = new MqttAsyncClient(broker.pahoUri(), clientId, new MemoryPersistence());
  }

  void connect() throws MqttException {
    MqttConnectionOptions options = broker.options();
    options.setWill(
        topics.status(), new MqttMessage("offline".getBytes(UTF_8), 1, true, new MqttProperties()));
    client.setCallback(this);
    client.connect(options).waitForCompletion(TIMEOUT_MILLIS);
    send(topics.status(), "online", 1, true);
    client.subscribe(topics.status(), 0).waitForCompletion(TIMEOUT_MILLIS);
    if (topics.discovery().isPresent()) {
      client.subscribe(topics.discovery().get() + "/status", 0).waitForCompletion(TIMEOUT_MILLIS);
    }
  }

  void send(String topic, String payload, int qos, boolean retained) throws MqttException {
    client.publish(topic, payload.getBytes(UTF_8), qos, retained).waitForCompletion(TIMEOUT_MILLIS);
  }

  /** Returns, once, whether all must be said anew. It fails if the connection is lost. */
  boolean takeAnnouncementWanted() throws MqttException {
    if (!client.isConnected()) {
      throw new MqttException(MqttClientException.REASON_CODE_CONNECTION_LOST);
    }
    return announcementWanted.getAndSet(false);
  }

  /** Home Assistant has started, or the will of an earlier run of this gateway has come late. */
  @Override
  public void messageArrived(String topic, MqttMessage message) {
    if (new String(message.getPayload(), UTF_8)
        .equals(topic.equals(topics.status()) ? "offline" : "online")) {
      announcementWanted.set(true);
    }
  }

  /** Leaves in order, for which a broker sends no will. */
  void leave() throws MqttException {
    send(topics.status(), "offline", 1, true);
    client.disconnect(0).waitForCompletion(TIMEOUT_MILLIS);
  }

  @Override
  public void close() throws MqttException {
    try {
      client.disconnectForcibly(1, 1, false);
    } finally {
      client.close(true);
    }
  }

  @Override
  public void disconnected(MqttDisconnectResponse response) {}

  @Override
  public void mqttErrorOccurred(MqttException problem) {}

  @Override
  public void deliveryComplete(IMqttToken token) {}

  @Override
  public void connectComplete(boolean reconnect, String uri) {}

  @Override
  public void authPacketArrived(int reason, MqttProperties properties) {}
}
