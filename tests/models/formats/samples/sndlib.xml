<?xml version="1.0" encoding="ISO-8859-1"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
 <networkStructure>
  <nodes coordinatesType="geographical">
   <node id="a"><coordinates><x>0.0</x><y>0.0</y></coordinates></node>
   <node id="b"><coordinates><x>1.0</x><y>0.0</y></coordinates></node>
   <node id="c"><coordinates><x>1.0</x><y>1.0</y></coordinates></node>
  </nodes>
  <links>
   <link id="ab"><source>a</source><target>b</target><routingCost>2.5</routingCost><setupCost>10</setupCost>
    <preInstalledModule><capacity>40</capacity><cost>0</cost></preInstalledModule>
    <additionalModules><addModule><capacity>155</capacity><cost>156</cost></addModule></additionalModules></link>
   <link id="bc"><source>b</source><target>c</target></link>
   <link id="ca"><source>c</source><target>a</target><routingCost>4</routingCost>
    <preInstalledModule><capacity>10</capacity><cost>0</cost></preInstalledModule></link>
  </links>
 </networkStructure>
 <demands>
  <demand id="d1"><source>a</source><target>c</target><demandValue>7</demandValue><maxPathLength>3</maxPathLength>
   <admissiblePaths><admissiblePath id="p0"><linkId>ab</linkId><linkId>bc</linkId></admissiblePath></admissiblePaths>
  </demand>
  <demand id="d2"><source>c</source><target>a</target><demandValue>5</demandValue></demand>
 </demands>
</network>
