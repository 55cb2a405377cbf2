<SpaceSystem name="types" xmlns="http://www.omg.org/spec/XTCE/20180204">
<TelemetryMetaData>
<ParameterTypeSet>
<IntegerParameterType name="u1" signed="false"><IntegerDataEncoding sizeInBits="1"/></IntegerParameterType>
<IntegerParameterType name="u8" signed="false"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
<IntegerParameterType name="u11" signed="false"><IntegerDataEncoding sizeInBits="11"/></IntegerParameterType>
<IntegerParameterType name="u14" signed="false"><IntegerDataEncoding sizeInBits="14"/></IntegerParameterType>
<IntegerParameterType name="u16" signed="false"><IntegerDataEncoding sizeInBits="16"/></IntegerParameterType>
<FloatParameterType name="half"><IntegerDataEncoding sizeInBits="8"><DefaultCalibrator><PolynomialCalibrator><Term exponent="1" coefficient="0.5"/></PolynomialCalibrator></DefaultCalibrator></IntegerDataEncoding></FloatParameterType>
<StringParameterType name="tag"><StringDataEncoding><SizeInBits><Fixed><FixedValue>80</FixedValue></Fixed></SizeInBits></StringDataEncoding></StringParameterType>
</ParameterTypeSet>
</TelemetryMetaData>
<CommandMetaData>
<ArgumentTypeSet>
<IntegerArgumentType name="u8" signed="false"><IntegerDataEncoding sizeInBits="8"/></IntegerArgumentType>
<IntegerArgumentType name="u11" signed="false"><IntegerDataEncoding sizeInBits="11"/></IntegerArgumentType>
<IntegerArgumentType name="u16" signed="false"><IntegerDataEncoding sizeInBits="16"/></IntegerArgumentType>
<AggregateArgumentType name="pair"><MemberList><Member name="a" typeRef="u8" initialValue="9"/><Member name="b" typeRef="u8"/></MemberList></AggregateArgumentType>
</ArgumentTypeSet>
</CommandMetaData>
</SpaceSystem>
