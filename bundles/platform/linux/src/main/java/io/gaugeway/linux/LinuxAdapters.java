package io.gaugeway.linux;

import io.gaugeway.api.i2c.I2cAdapters;
import io.gaugeway.api.i2c.I2cBus;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** Lends Linux's /dev/i2c-N. JNA is loaded only when the first is borrowed. */
@Component
public final class LinuxAdapters implements I2cAdapters {
  private final Map<String, Adapter> adapters = new HashMap<>();
  private @Nullable Kernel kernel;

  @Override
  public I2cBus borrow(String device, String pack) throws IOException {
    return adapter(device).lend(pack);
  }

  @Override
  public Closeable own(String device, int address, String pack) throws IOException {
    return adapter(device).own(address, pack);
  }

  private synchronized Adapter adapter(String device) throws IOException {
    if (!System.getProperty("os.name", "").equals("Linux")) {
      throw new IOException(
          "I2C adapters are reached through Linux's i2c-dev, and this is no Linux");
    }
    try {
      Kernel loaded = kernel == null ? new JnaKernel() : kernel;
      kernel = loaded;
      String name =
          Files.exists(Path.of(device)) ? Path.of(device).toRealPath().toString() : device;
      return adapters.computeIfAbsent(name, key -> new Adapter(loaded, key));
    } catch (LinkageError e) {
      throw new IOException(
          "JNA cannot load its native library. Set -Djna.tmpdir to a folder that may hold programs",
          e);
    }
  }
}
