package io.gaugeway.runtime.pack;

import io.gaugeway.api.part.Transport;
import io.gaugeway.runtime.chain.Wiring;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lends a pack's bus to a caller, who may keep it for long, as a flash write does. Meanwhile the
 * transport stands behind a proxy, which tells the lock where each call into it begins and ends. So
 * one transfer that never returns is a hang, and any number of transfers that do are not.
 */
final class BusLender {
  private final ComposedPack pack;
  private final PackLock lock;
  private final StateKeeper state;

  BusLender(ComposedPack pack, PackLock lock, StateKeeper state) {
    this.pack = pack;
    this.lock = lock;
    this.state = state;
  }

  /** Does work that gets the transport from the pack's {@link Wiring}, between two steps. */
  <T> T lend(Supplier<T> work) {
    return lock.call(
        () -> {
          if (!pack.chain.isWhole()) {
            throw pack.lifecycle.unusable();
          }
          boolean before = lock.setInCallersCode(true);
          try {
            return pack.wiring().withTransport(this::watched, work);
          } finally {
            lock.setInCallersCode(before);
            state.saveIfAsked();
          }
        });
  }

  private Transport watched(Transport transport) {
    Class<?>[] interfaces =
        typesOf(transport.getClass())
            .filter(type -> type.isInterface() && Modifier.isPublic(type.getModifiers()))
            .distinct()
            .toArray(Class<?>[]::new);
    try {
      return (Transport)
          Proxy.newProxyInstance(
              loaderFor(interfaces, transport),
              interfaces,
              (proxy, method, arguments) -> call(transport, method, arguments));
    } catch (IllegalArgumentException e) {
      // No one loader sees all of its interfaces. The caller gets it bare, and no hang is found.
      return transport;
    }
  }

  /** A bundle sees only the API types that it imports, so the API's own loader comes first. */
  private static ClassLoader loaderFor(Class<?>[] interfaces, Transport transport) {
    ClassLoader api = Transport.class.getClassLoader();
    return Arrays.stream(interfaces)
            .map(Class::getClassLoader)
            .allMatch(loader -> loader == null || loader == api)
        ? api
        : transport.getClass().getClassLoader();
  }

  private static Stream<Class<?>> typesOf(Class<?> type) {
    Stream<Class<?>> parents =
        Stream.concat(Stream.of(type.getSuperclass()), Arrays.stream(type.getInterfaces()));
    return Stream.concat(
        Stream.of(type), parents.filter(Objects::nonNull).flatMap(BusLender::typesOf));
  }

  private @Nullable Object call(Transport transport, Method method, Object @Nullable [] arguments)
      throws Throwable {
    if (method.getName().equals("parseTransfer")
        && arguments != null
        && arguments.length == 1
        && arguments[0] instanceof String text) {
      // It hands out the transfer to be made later, which is a call into the part too.
      return transport
          .parseTransfer(text)
          .map(transfer -> (Supplier<String>) () -> timed(transfer::get));
    }
    try {
      return timed(() -> Optional.ofNullable(method.invoke(transport, arguments))).orElse(null);
    } catch (InvocationTargetException e) {
      throw Objects.requireNonNullElse(e.getCause(), e);
    }
  }

  private interface PartCall<T, E extends Exception> {
    T make() throws E;
  }

  private <T, E extends Exception> T timed(PartCall<T, E> call) throws E {
    boolean held = lock.isHeldByCurrentThread();
    boolean before = held && lock.setInCallersCode(false);
    try {
      return call.make();
    } finally {
      if (held) {
        lock.setInCallersCode(before);
      }
    }
  }
}
