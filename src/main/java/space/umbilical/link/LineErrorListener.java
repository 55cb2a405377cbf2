package space.umbilical.link;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortDataListener;
import com.fazecast.jSerialComm.SerialPortEvent;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;

/** Turns the serial library's events into line errors. One event may stand for several bytes. */
final class LineErrorListener implements SerialPortDataListener {
    private static final Map<LineError, Integer> EVENTS = new EnumMap<>(Map.of(
            LineError.PARITY, SerialPort.LISTENING_EVENT_PARITY_ERROR,
            LineError.FRAMING, SerialPort.LISTENING_EVENT_FRAMING_ERROR,
            LineError.OVERRUN,
                    SerialPort.LISTENING_EVENT_FIRMWARE_OVERRUN_ERROR
                            | SerialPort.LISTENING_EVENT_SOFTWARE_OVERRUN_ERROR,
            LineError.BREAK, SerialPort.LISTENING_EVENT_BREAK_INTERRUPT));

    private final Consumer<LineError> errors;

    LineErrorListener(Consumer<LineError> errors) {
        this.errors = errors;
    }

    /** On Linux the library reads the driver's error counts only while it also listens to a modem line. */
    @Override
    public int getListeningEvents() {
        return EVENTS.values().stream().reduce(SerialPort.LISTENING_EVENT_RING_INDICATOR, (a, b) -> a | b);
    }

    @Override
    public void serialEvent(SerialPortEvent event) {
        EVENTS.forEach((error, bits) -> {
            if ((event.getEventType() & bits) != 0) {
                errors.accept(error);
            }
        });
    }
}
