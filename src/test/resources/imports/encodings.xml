<SpaceSystem name="kit" xmlns="http://www.omg.org/spec/XTCE/20180204">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="u8" signed="false"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <IntegerParameterType name="low" signed="false"><IntegerDataEncoding sizeInBits="3" byteOrder="leastSignificantByteFirst"/></IntegerParameterType>
      <IntegerParameterType name="middle" signed="false"><IntegerDataEncoding sizeInBits="16" byteOrder="leastSignificantByteFirst"/></IntegerParameterType>
      <IntegerParameterType name="high" signed="false"><IntegerDataEncoding sizeInBits="5" byteOrder="leastSignificantByteFirst"/></IntegerParameterType>
      <StringParameterType name="counted"><StringDataEncoding><Variable maxSizeInBits="128"><DynamicValue><ParameterInstanceRef parameterRef="_yamcs_ignore"/></DynamicValue><LeadingSize sizeInBitsOfSizeTag="8"/></Variable></StringDataEncoding></StringParameterType>
      <StringParameterType name="ended"><StringDataEncoding><Variable maxSizeInBits="128"><DynamicValue><ParameterInstanceRef parameterRef="_yamcs_ignore"/></DynamicValue><TerminationChar>0A</TerminationChar></Variable></StringDataEncoding></StringParameterType>
      <StringParameterType name="boxed"><StringDataEncoding><SizeInBits><Fixed><FixedValue>96</FixedValue></Fixed><LeadingSize sizeInBitsOfSizeTag="16"/></SizeInBits></StringDataEncoding></StringParameterType>
      <StringParameterType name="padded"><StringDataEncoding encoding="ISO-8859-1"><SizeInBits><Fixed><FixedValue>96</FixedValue></Fixed><TerminationChar>3B</TerminationChar></SizeInBits></StringDataEncoding></StringParameterType>
      <StringParameterType name="wide"><StringDataEncoding encoding="UTF-16LE"><Variable maxSizeInBits="256"><DynamicValue><ParameterInstanceRef parameterRef="_yamcs_ignore"/></DynamicValue><LeadingSize sizeInBitsOfSizeTag="8"/></Variable></StringDataEncoding></StringParameterType>
      <AbsoluteTimeParameterType name="gps"><Encoding scale="0.5"><IntegerDataEncoding sizeInBits="32"/></Encoding><ReferenceTime><Epoch>GPS</Epoch></ReferenceTime></AbsoluteTimeParameterType>
      <AbsoluteTimeParameterType name="tai"><Encoding scale="0.5"><IntegerDataEncoding sizeInBits="32"/></Encoding><ReferenceTime><Epoch>TAI</Epoch></ReferenceTime></AbsoluteTimeParameterType>
      <AbsoluteTimeParameterType name="j2000"><Encoding scale="0.5"><IntegerDataEncoding sizeInBits="32"/></Encoding><ReferenceTime><Epoch>J2000</Epoch></ReferenceTime></AbsoluteTimeParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="kind" parameterTypeRef="u8"/>
      <Parameter name="low" parameterTypeRef="low"/>
      <Parameter name="middle" parameterTypeRef="middle"/>
      <Parameter name="high" parameterTypeRef="high"/>
      <Parameter name="counted" parameterTypeRef="counted"/>
      <Parameter name="ended" parameterTypeRef="ended"/>
      <Parameter name="boxed" parameterTypeRef="boxed"/>
      <Parameter name="padded" parameterTypeRef="padded"/>
      <Parameter name="wide" parameterTypeRef="wide"/>
      <Parameter name="gps" parameterTypeRef="gps"/>
      <Parameter name="tai" parameterTypeRef="tai"/>
      <Parameter name="j2000" parameterTypeRef="j2000"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Head" abstract="true"><EntryList><ParameterRefEntry parameterRef="kind"/></EntryList></SequenceContainer>
      <SequenceContainer name="Bits">
        <EntryList><ParameterRefEntry parameterRef="low"/><ParameterRefEntry parameterRef="middle"/><ParameterRefEntry parameterRef="high"/></EntryList>
        <BaseContainer containerRef="Head"><RestrictionCriteria><Comparison parameterRef="kind" value="1"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Strings">
        <EntryList><ParameterRefEntry parameterRef="counted"/><ParameterRefEntry parameterRef="ended"/><ParameterRefEntry parameterRef="boxed"/><ParameterRefEntry parameterRef="padded"/><ParameterRefEntry parameterRef="wide"/></EntryList>
        <BaseContainer containerRef="Head"><RestrictionCriteria><Comparison parameterRef="kind" value="2"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Times">
        <EntryList><ParameterRefEntry parameterRef="gps"/><ParameterRefEntry parameterRef="tai"/><ParameterRefEntry parameterRef="j2000"/></EntryList>
        <BaseContainer containerRef="Head"><RestrictionCriteria><Comparison parameterRef="kind" value="3"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
  <CommandMetaData>
    <ArgumentTypeSet>
      <IntegerArgumentType name="low" signed="false"><IntegerDataEncoding sizeInBits="3" byteOrder="leastSignificantByteFirst"/></IntegerArgumentType>
      <IntegerArgumentType name="middle" signed="false"><IntegerDataEncoding sizeInBits="16" byteOrder="leastSignificantByteFirst"/></IntegerArgumentType>
      <IntegerArgumentType name="high" signed="false"><IntegerDataEncoding sizeInBits="5" byteOrder="leastSignificantByteFirst"/></IntegerArgumentType>
      <StringArgumentType name="counted"><StringDataEncoding><Variable maxSizeInBits="128"><DynamicValue><ParameterInstanceRef parameterRef="_yamcs_ignore"/></DynamicValue><LeadingSize sizeInBitsOfSizeTag="8"/></Variable></StringDataEncoding></StringArgumentType>
      <StringArgumentType name="ended"><StringDataEncoding><Variable maxSizeInBits="128"><DynamicValue><ParameterInstanceRef parameterRef="_yamcs_ignore"/></DynamicValue><TerminationChar>0A</TerminationChar></Variable></StringDataEncoding></StringArgumentType>
      <StringArgumentType name="boxed"><StringDataEncoding><SizeInBits><Fixed><FixedValue>96</FixedValue></Fixed><LeadingSize sizeInBitsOfSizeTag="16"/></SizeInBits></StringDataEncoding></StringArgumentType>
      <StringArgumentType name="padded"><StringDataEncoding encoding="ISO-8859-1"><SizeInBits><Fixed><FixedValue>96</FixedValue></Fixed><TerminationChar>3B</TerminationChar></SizeInBits></StringDataEncoding></StringArgumentType>
      <StringArgumentType name="wide"><StringDataEncoding encoding="UTF-16LE"><Variable maxSizeInBits="256"><DynamicValue><ParameterInstanceRef parameterRef="_yamcs_ignore"/></DynamicValue><LeadingSize sizeInBitsOfSizeTag="8"/></Variable></StringDataEncoding></StringArgumentType>
      <AbsoluteTimeArgumentType name="gps"><Encoding scale="0.5"><IntegerDataEncoding sizeInBits="32"/></Encoding><ReferenceTime><Epoch>GPS</Epoch></ReferenceTime></AbsoluteTimeArgumentType>
      <AbsoluteTimeArgumentType name="tai"><Encoding scale="0.5"><IntegerDataEncoding sizeInBits="32"/></Encoding><ReferenceTime><Epoch>TAI</Epoch></ReferenceTime></AbsoluteTimeArgumentType>
      <AbsoluteTimeArgumentType name="j2000"><Encoding scale="0.5"><IntegerDataEncoding sizeInBits="32"/></Encoding><ReferenceTime><Epoch>J2000</Epoch></ReferenceTime></AbsoluteTimeArgumentType>
      <FloatArgumentType name="volts"><UnitSet><Unit>V</Unit></UnitSet><IntegerDataEncoding sizeInBits="16"><DefaultCalibrator><PolynomialCalibrator><Term exponent="0" coefficient="50"/><Term exponent="1" coefficient="100"/></PolynomialCalibrator></DefaultCalibrator></IntegerDataEncoding><ValidRangeSet><ValidRange minInclusive="0" maxInclusive="12"/></ValidRangeSet></FloatArgumentType>
      <IntegerArgumentType name="bit" signed="false"><IntegerDataEncoding sizeInBits="1"/></IntegerArgumentType>
      <EnumeratedArgumentType name="rate"><IntegerDataEncoding/><EnumerationList><Enumeration value="0" label="9600"/><Enumeration value="1" label="19200"/></EnumerationList></EnumeratedArgumentType>
    </ArgumentTypeSet>
    <MetaCommandSet>
      <MetaCommand name="SetBits">
        <ArgumentList><Argument name="low" argumentTypeRef="low"/><Argument name="middle" argumentTypeRef="middle"/><Argument name="high" argumentTypeRef="high"/></ArgumentList>
        <CommandContainer name="SetBits"><EntryList><FixedValueEntry name="op" binaryValue="01" sizeInBits="8"/><ArgumentRefEntry argumentRef="low"/><ArgumentRefEntry argumentRef="middle"/><ArgumentRefEntry argumentRef="high"/></EntryList></CommandContainer>
      </MetaCommand>
      <MetaCommand name="SetStrings">
        <ArgumentList><Argument name="counted" argumentTypeRef="counted"/><Argument name="ended" argumentTypeRef="ended"/><Argument name="boxed" argumentTypeRef="boxed"/><Argument name="padded" argumentTypeRef="padded"/><Argument name="wide" argumentTypeRef="wide"/></ArgumentList>
        <CommandContainer name="SetStrings"><EntryList><FixedValueEntry name="op" binaryValue="02" sizeInBits="8"/><ArgumentRefEntry argumentRef="counted"/><ArgumentRefEntry argumentRef="ended"/><ArgumentRefEntry argumentRef="boxed"/><ArgumentRefEntry argumentRef="padded"/><ArgumentRefEntry argumentRef="wide"/></EntryList></CommandContainer>
      </MetaCommand>
      <MetaCommand name="SetTimes">
        <ArgumentList><Argument name="gps" argumentTypeRef="gps"/><Argument name="tai" argumentTypeRef="tai"/><Argument name="j2000" argumentTypeRef="j2000"/></ArgumentList>
        <CommandContainer name="SetTimes"><EntryList><FixedValueEntry name="op" binaryValue="03" sizeInBits="8"/><ArgumentRefEntry argumentRef="gps"/><ArgumentRefEntry argumentRef="tai"/><ArgumentRefEntry argumentRef="j2000"/></EntryList></CommandContainer>
      </MetaCommand>
      <MetaCommand name="SetSupply">
        <ArgumentList><Argument name="volts" argumentTypeRef="volts"/><Argument name="rate" argumentTypeRef="rate"/><Argument name="bit" argumentTypeRef="bit"/></ArgumentList>
        <CommandContainer name="SetSupply"><EntryList><FixedValueEntry name="op" binaryValue="04" sizeInBits="8"/><ArgumentRefEntry argumentRef="volts"/><ArgumentRefEntry argumentRef="rate"/><ArgumentRefEntry argumentRef="bit"/></EntryList></CommandContainer>
      </MetaCommand>
    </MetaCommandSet>
  </CommandMetaData>
</SpaceSystem>
