package space.umbilical.formats.cosmos;

/** The protocols through which COSMOS sends the commands of a target, and those through which it reads its packets. */
record CosmosInterface(ProtocolStack commands, ProtocolStack telemetry) {
    ProtocolStack of(CosmosPacket packet) {
        return packet.command ? commands : telemetry;
    }
}
