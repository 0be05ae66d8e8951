#include "base/ace-model.h"

#include "base/ace-freestanding.h"
#include "base/ace-hardware.h"

static uint8_t
first_said(uint8_t wish, uint8_t otherwise, uint8_t usual)
{
    return wish ? wish : otherwise ? otherwise : usual;
}

AceModel
ace_model_settle(AceModel wish, AceModel otherwise)
{
    if (first_said(wish.board, otherwise.board, ACE_BOARD_ACE) == ACE_BOARD_ACE)
        return (AceModel){ACE_BOARD_ACE,
                          first_said(wish.ram_kb, otherwise.ram_kb, ACE_DEFAULT_RAM_KB), 1,
                          ACE_PAL};
    return (AceModel){ACE_BOARD_MINSTREL4, ACE_MINSTREL_RAM_KB,
                      first_said(wish.speed, otherwise.speed, 1),
                      first_said(wish.television, otherwise.television, ACE_PAL)};
}

bool
ace_model_equal(AceModel first, AceModel second)
{
    return memcmp(&first, &second, sizeof first) == 0;
}

bool
ace_model_is_minstrel(AceModel model)
{
    return model.board == ACE_BOARD_MINSTREL4;
}

unsigned
ace_model_hertz(AceModel model)
{
    return ACE_CLOCK_HZ * model.speed;
}

unsigned
ace_model_frame(AceModel model)
{
    return (model.television == ACE_NTSC ? ACE_NTSC_FRAME_TSTATES : ACE_FRAME_TSTATES) *
           model.speed;
}

int64_t
ace_model_frame_microseconds(AceModel model)
{
    return (int64_t) ace_model_frame(model) * 1000000 / ace_model_hertz(model);
}

unsigned
ace_model_interrupt(AceModel model)
{
    return (model.television == ACE_NTSC ? ACE_NTSC_INTERRUPT_START : ACE_INTERRUPT_START) *
           model.speed;
}

bool
ace_model_is_ram_size(uint64_t ram_kb)
{
    return ram_kb == 3 || ram_kb == 19 || ram_kb == 35 || ram_kb == 51 ||
           ram_kb == ACE_PAGED_RAM_KB;
}

unsigned
ace_model_ram_end(unsigned ram_kb)
{
    return ACE_ADDRESS_RAM_PACK + MIN((ram_kb - ACE_BARE_RAM_KB) * ACE_BLOCK_SIZE, ACE_PAGE_SIZE);
}
