// The ways in which a frame can end.
#pragma once

namespace zpr {

enum Mode {
    kZeroTail,    // nothing enters the registers in the last `memory` blocks
    kTruncated,   // the path ends anywhere
    kTailBiting,  // the path ends where it starts
    kWholeCode,   // zeros are received for ever after, and the path goes on to the zero state
};

}  // namespace zpr
