// IT++'s recursive systematic encoder of rate 1/2 and its soft-output decoders, to be called through ctypes.
#include <itpp/comm/rec_syst_conv_code.h>

#include <ctime>

namespace {

itpp::Rec_Syst_Conv_Code make_code(int feedback, int parity, int memory) {
    itpp::ivec generators(2);
    generators(0) = feedback;
    generators(1) = parity;
    itpp::Rec_Syst_Conv_Code code;
    code.set_generator_polynomials(generators, memory + 1);
    code.set_scaling_factor(1);  // so that the input is log P(0)/P(1)
    return code;
}

}  // namespace

// Writes the frame of `count` message bits, with its tail.
extern "C" void encode_tail(int feedback, int parity, int memory, const unsigned char *message, int count,
                            unsigned char *frame) {
    itpp::bvec input(count), tail;
    itpp::bmat checks;
    for (int i = 0; i < count; i++) input(i) = message[i];
    make_code(feedback, parity, memory).encode_tail(input, tail, checks);
    for (int i = 0; i < count + memory; i++) {
        frame[2 * i] = (i < count ? input(i) : tail(i - count)).value();
        frame[2 * i + 1] = checks(i, 0).value();
    }
}

// Writes the posterior ratio of each message bit, and returns the CPU seconds that the decoder itself took.
extern "C" double decode(int feedback, int parity, int memory, const double *llrs, const double *priors, int count,
                         int max_log, double *posteriors) {
    itpp::Rec_Syst_Conv_Code code = make_code(feedback, parity, memory);
    const int blocks = count + memory;
    itpp::vec systematic(blocks), known(blocks), extrinsic;
    itpp::mat checks(blocks, 1);
    for (int i = 0; i < blocks; i++) {
        systematic(i) = llrs[2 * i];
        checks(i, 0) = llrs[2 * i + 1];
        known(i) = i < count ? priors[i] : 0;
    }
    const std::clock_t start = std::clock();
    if (max_log) code.log_decode(systematic, checks, known, extrinsic, true, "LOGMAX");
    else code.map_decode(systematic, checks, known, extrinsic, true);
    const double seconds = double(std::clock() - start) / CLOCKS_PER_SEC;
    for (int i = 0; i < count; i++) posteriors[i] = extrinsic(i) + systematic(i) + known(i);
    return seconds;
}
