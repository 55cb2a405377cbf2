package space.umbilical.link.transport;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortDataListener;
import com.fazecast.jSerialComm.SerialPortEvent;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import space.umbilical.link.LineError;

/**
 * Counts the serial library's error events, which come only on Windows. One event may stand for several bytes.
 */
final class LineErrorListener implements LineErrorCounter, SerialPortDataListener {
    private static final Map<LineError, Integer> EVENTS = new EnumMap<>(Map.of(
            LineError.PARITY, SerialPort.LISTENING_EVENT_PARITY_ERROR,
            LineError.FRAMING, SerialPort.LISTENING_EVENT_FRAMING_ERROR,
            LineError.OVERRUN,
                    SerialPort.LISTENING_EVENT_FIRMWARE_OVERRUN_ERROR
                            | SerialPort.LISTENING_EVENT_SOFTWARE_OVERRUN_ERROR,
            LineError.BREAK, SerialPort.LISTENING_EVENT_BREAK_INTERRUPT));

    private final Map<LineError, Long> counts = new ConcurrentHashMap<>();

    @Override
    public Map<LineError, Long> take() {
        Map<LineError, Long> taken = new EnumMap<>(LineError.class);
        EVENTS.keySet().forEach(error -> taken.put(error, Objects.requireNonNullElse(counts.remove(error), 0L)));
        return taken;
    }

    @Override
    public int getListeningEvents() {
        return EVENTS.values().stream().reduce(0, (a, b) -> a | b);
    }

    @Override
    public void serialEvent(SerialPortEvent event) {
        EVENTS.forEach((error, bits) -> {
            if ((event.getEventType() & bits) != 0) {
                counts.merge(error, 1L, Long::sum);
            }
        });
    }
}
