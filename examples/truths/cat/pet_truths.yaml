---
input: on the head
output: mrow.
---
input: on the belly
output: mrow.
disposition: '*hiss*'
