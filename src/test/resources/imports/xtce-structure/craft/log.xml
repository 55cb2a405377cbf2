<SpaceSystem name="log" xmlns="http://www.omg.org/spec/XTCE/20180204">
<TelemetryMetaData>
<ParameterSet>
<Parameter name="number" parameterTypeRef="/types/u16"/>
</ParameterSet>
<ContainerSet>
<SequenceContainer name="Line">
 <EntryList><ParameterRefEntry parameterRef="number"/></EntryList>
</SequenceContainer>
</ContainerSet>
</TelemetryMetaData>
</SpaceSystem>
