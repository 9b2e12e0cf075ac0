<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header
   problemName="model.lp"
   solutionName="incumbent"
   objectiveValue="3765.375"
   writeLevel="1"/>
 <linearConstraints>
  <constraint name="wood" index="0" slack="6.5"/>
 </linearConstraints>
 <variables>
  <variable name="chairs" index="0" value="1250"/>
  <variable name="tables" index="1" value="2"/>
  <variable name="glue" index="2" value="2.75"/>
  <variable name="idle" index="3" value="0"/>
  <variable name="x(1,2)" index="4" value="1"/>
 </variables>
</CPLEXSolution>
