package io.gaugeway.console;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.apache.felix.gogo.shell.Builtin;
import org.apache.felix.gogo.shell.Converters;
import org.apache.felix.gogo.shell.Posix;
import org.apache.felix.gogo.shell.Procedural;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Opens a Gogo session on an output and an error stream, and returns what executes a line in it.
 * The service has a type of the JDK, because the launcher sees no class of Gogo.
 *
 * <p>Gogo's own console is not used. It loads its profile by a {@code bundle:} URL, which needs the
 * JVM's one set of URL handlers, and it stops the framework before the packs have closed.
 */
@Component(service = BiFunction.class, property = "gaugeway.console=true")
public final class GogoSessions
    implements BiFunction<OutputStream, OutputStream, Consumer<String>> {
  private final CommandProcessor processor;
  private final List<ServiceRegistration<?>> registrations;

  @Activate
  public GogoSessions(BundleContext context, @Reference CommandProcessor processor) {
    this.processor = processor;
    BundleContext system = context.getBundle(Constants.SYSTEM_BUNDLE_ID).getBundleContext();
    registrations =
        List.of(
            context.registerService(Converter.class, new Converters(system), null),
            register(context, new Builtin(), "format", "new", "set", "tac", "type"),
            register(context, new Procedural(), "each", "if", "not", "try", "until", "while"),
            register(context, new Posix(), "cat", "echo", "grep"));
  }

  @SuppressWarnings("JdkObsolete") // The framework takes a Dictionary.
  private static ServiceRegistration<?> register(
      BundleContext context, Object commands, String... names) {
    return context.registerService(
        commands.getClass().getName(),
        commands,
        new Hashtable<String, Object>(
            Map.of(
                CommandProcessor.COMMAND_SCOPE, "gogo", CommandProcessor.COMMAND_FUNCTION, names)));
  }

  @Deactivate
  void deactivate() {
    registrations.forEach(ServiceRegistration::unregister);
  }

  @Override
  public Consumer<String> apply(OutputStream out, OutputStream err) {
    CommandSession session = processor.createSession(InputStream.nullInputStream(), out, err);
    session.put("SCOPE", "gaugeway:gogo:*");
    PrintStream errors = new PrintStream(err, true);
    return line -> execute(session, line, errors);
  }

  private static void execute(CommandSession session, String line, PrintStream errors) {
    try {
      Object result = session.execute(line);
      if (result != null) {
        session.getConsole().println(session.format(result, Converter.INSPECT));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (Exception e) {
      errors.println(e.getMessage() == null ? e.toString() : e.getMessage());
    }
    session.getConsole().flush();
  }
}
