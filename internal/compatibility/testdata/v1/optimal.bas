NAME          sample
 XU plain     cap
 UL boxed     _dummy_
 XL free      tie
 XL minus     band
ENDATA
