<?xml version="1.0" encoding="UTF-8"?>
<SpaceSystem name="kit" xmlns="http://www.omg.org/spec/XTCE/20180204">
<TelemetryMetaData>
<ParameterTypeSet>
<IntegerParameterType name="u2" signed="false"><IntegerDataEncoding sizeInBits="2"/></IntegerParameterType>
<IntegerParameterType name="u3" signed="false"><IntegerDataEncoding sizeInBits="3"/></IntegerParameterType>
<IntegerParameterType name="u1" signed="false"><IntegerDataEncoding sizeInBits="1"/></IntegerParameterType>
<IntegerParameterType name="u11" signed="false"><IntegerDataEncoding sizeInBits="11"/></IntegerParameterType>
<IntegerParameterType name="u14" signed="false"><IntegerDataEncoding sizeInBits="14"/></IntegerParameterType>
<IntegerParameterType name="u16" signed="false"><IntegerDataEncoding sizeInBits="16"/></IntegerParameterType>
<IntegerParameterType name="bare"><IntegerDataEncoding/></IntegerParameterType>
<BooleanParameterType name="flag"><IntegerDataEncoding sizeInBits="8"/></BooleanParameterType>
</ParameterTypeSet>
<ParameterSet>
<Parameter name="VER" parameterTypeRef="u3"/><Parameter name="TYPE" parameterTypeRef="u1"/><Parameter name="SH" parameterTypeRef="u1"/><Parameter name="APID" parameterTypeRef="u11"/>
<Parameter name="FLAGS" parameterTypeRef="u2"/><Parameter name="SEQ" parameterTypeRef="u14"/><Parameter name="LEN" parameterTypeRef="u16"/>
<Parameter name="GAIN" parameterTypeRef="bare"/><Parameter name="ON" parameterTypeRef="flag"/>
</ParameterSet>
<ContainerSet>
<SequenceContainer name="HEAD" abstract="true"><EntryList>
<ParameterRefEntry parameterRef="VER"/><ParameterRefEntry parameterRef="TYPE"/><ParameterRefEntry parameterRef="SH"/><ParameterRefEntry parameterRef="APID"/>
<ParameterRefEntry parameterRef="FLAGS"/><ParameterRefEntry parameterRef="SEQ"/><ParameterRefEntry parameterRef="LEN"/></EntryList></SequenceContainer>
<SequenceContainer name="SCI"><EntryList><ParameterRefEntry parameterRef="GAIN"/><ParameterRefEntry parameterRef="ON"/></EntryList>
<BaseContainer containerRef="HEAD"><RestrictionCriteria><Comparison parameterRef="APID" value="8"/></RestrictionCriteria></BaseContainer></SequenceContainer>
</ContainerSet>
</TelemetryMetaData>
</SpaceSystem>
