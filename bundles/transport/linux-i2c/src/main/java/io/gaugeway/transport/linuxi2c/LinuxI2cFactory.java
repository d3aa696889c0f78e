package io.gaugeway.transport.linuxi2c;

import static java.util.Objects.requireNonNull;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.Source;
import io.gaugeway.api.i2c.I2cAdapters;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/** Makes the bus to a real gauge. */
@Component
@PartType(kind = Kind.TRANSPORT, type = "linux-i2c")
public final class LinuxI2cFactory implements PartFactory {
  private final I2cAdapters adapters;

  @Activate
  public LinuxI2cFactory(
      @Reference(policyOption = ReferencePolicyOption.GREEDY) I2cAdapters adapters) {
    this.adapters = adapters;
  }

  @Override
  public String description() {
    return "A Linux I2C or SMBus adapter, with a real gauge on it";
  }

  @Override
  public List<Setting> settings() {
    return List.of(Setting.text("device", "The adapter").withDefault("/dev/i2c-1"));
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return new Bus(settings, context);
  }

  private final class Bus implements I2cBus {
    private final Settings settings;
    private final PartContext context;
    private @Nullable I2cBus adapter;

    Bus(Settings settings, PartContext context) {
      this.settings = settings;
      this.context = context;
    }

    @Override
    public Source source() {
      return Source.HARDWARE;
    }

    @Override
    public void open() {
      try {
        adapter = adapters.borrow(settings.text("device"), context.packId());
      } catch (IOException e) {
        throw settings.problem("device", e.getMessage() + ".");
      }
    }

    @Override
    public void transfer(I2cMessage... messages) throws I2cException {
      requireNonNull(adapter).transfer(messages);
    }

    @Override
    public void close() {
      if (adapter != null) {
        adapter.close();
      }
    }
  }
}
