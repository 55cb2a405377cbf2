package space.umbilical.cli;

import java.util.List;
import picocli.CommandLine.Command;
import space.umbilical.link.transport.SerialLink;

@Command(name = "ports", description = "List the serial ports, one a line.")
final class PortsCommand extends Subcommand {
    @Override
    public Integer call() {
        List<SerialLink.Port> ports = SerialLink.ports();
        terminal()
                .table(ports.stream()
                        .map(port -> List.of(port.name(), port.description()))
                        .toList());
        if (ports.isEmpty()) {
            terminal().finding("No serial port is listed. A pseudo-terminal never is, but opens by its path.");
        }
        return MainCommand.DONE;
    }
}
