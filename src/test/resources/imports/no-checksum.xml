<?xml version="1.0" encoding="UTF-8"?>
<SpaceSystem name="Heater" xmlns="http://www.omg.org/spec/XTCE/20180204">
  <CommandMetaData>
    <ArgumentTypeSet>
      <IntegerArgumentType name="byte" signed="false"><IntegerDataEncoding sizeInBits="8"/></IntegerArgumentType>
    </ArgumentTypeSet>
    <MetaCommandSet>
      <MetaCommand name="NOOP">
        <CommandContainer name="NOOP">
          <EntryList>
            <FixedValueEntry name="START" sizeInBits="5" binaryValue="03"/>
            <FixedValueEntry name="APID" sizeInBits="11" binaryValue="0006"/>
            <FixedValueEntry name="SEQUENCE" sizeInBits="16" binaryValue="C000"/>
            <FixedValueEntry name="LENGTH" sizeInBits="16" binaryValue="0000"/>
            <FixedValueEntry name="FUNCTION" sizeInBits="8" binaryValue="00"/>
            <FixedValueEntry name="CHECKSUM" sizeInBits="8" binaryValue="00"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="SET">
        <ArgumentList><Argument name="level" argumentTypeRef="byte"/></ArgumentList>
        <CommandContainer name="SET">
          <EntryList>
            <FixedValueEntry name="START" sizeInBits="5" binaryValue="03"/>
            <FixedValueEntry name="APID" sizeInBits="11" binaryValue="0006"/>
            <FixedValueEntry name="SEQUENCE" sizeInBits="16" binaryValue="C000"/>
            <FixedValueEntry name="LENGTH" sizeInBits="16" binaryValue="0000"/>
            <FixedValueEntry name="FUNCTION" sizeInBits="8" binaryValue="02"/>
            <FixedValueEntry name="CHECKSUM" sizeInBits="8" binaryValue="00"/>
            <ArgumentRefEntry argumentRef="level"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
    </MetaCommandSet>
  </CommandMetaData>
</SpaceSystem>
