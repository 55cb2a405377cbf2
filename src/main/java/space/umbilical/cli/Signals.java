package space.umbilical.cli;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Hands the signals that would end the process to a listener instead, until it is closed. Unlike a shutdown hook, this
 * keeps the serial ports open, and can tell a second Ctrl-C from the first.
 */
public final class Signals implements AutoCloseable {
    public enum Signal {
        /** The terminal has been closed. */
        HUP(1),
        /** Ctrl-C. */
        INT(2),
        TERM(15);

        /** The exit status of a process that it has ended. */
        public final int exitStatus;

        Signal(int number) {
            exitStatus = 128 + number;
        }
    }

    private final Map<Signal, Object> before = new EnumMap<>(Signal.class);

    /** The listener is called on a new thread for each signal. */
    public Signals(Consumer<Signal> listener) {
        for (Signal signal : Signal.values()) {
            Runnable action = () -> listener.accept(signal);
            try {
                MethodHandle handle = MethodHandles.dropArguments(
                        MethodHandles.publicLookup()
                                .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                                .bindTo(action),
                        0,
                        Object.class);
                before.put(
                        signal,
                        install(
                                signal,
                                MethodHandleProxies.asInterfaceInstance(
                                        Class.forName("sun.misc.SignalHandler"), handle)));
            } catch (InvocationTargetException unknownHere) {
                // Windows has no SIGHUP.
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("This Java runtime lacks the module jdk.unsupported", e);
            }
        }
    }

    @Override
    public void close() {
        try {
            for (Map.Entry<Signal, Object> handler : before.entrySet()) {
                install(handler.getKey(), handler.getValue());
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns the handler before. By reflection, since the compiler's warning about sun.misc cannot be suppressed. */
    private static Object install(Signal signal, Object handler) throws ReflectiveOperationException {
        Class<?> type = Class.forName("sun.misc.Signal");
        return type.getMethod("handle", type, Class.forName("sun.misc.SignalHandler"))
                .invoke(null, type.getConstructor(String.class).newInstance(signal.name()), handler);
    }
}
