const WORDS = {
  // Smart batteries
  FULLY_DISCHARGED: 'Empty',
  FULLY_CHARGED: 'Full',
  DISCHARGING: 'Not charging',
  INITIALIZED: 'Its settings are sound',
  REMAINING_TIME_ALARM: 'Little time is left',
  REMAINING_CAPACITY_ALARM: 'Little charge is left',
  TERMINATE_DISCHARGE_ALARM: 'The load must stop',
  TERMINATE_CHARGE_ALARM: 'Charging must stop',
  OVER_TEMP_ALARM: 'Too hot',
  OVER_CHARGED_ALARM: 'Charged beyond full',
  // bq27510
  DSG: 'Not charging',
  SOCF: 'Nearly empty',
  SOC1: 'Little charge is left',
  BAT_DET: 'A battery is in',
  WAIT_ID: 'It has yet to identify the battery',
  OCV_GD: 'It has a good resting voltage',
  CHG: 'Charging is allowed',
  FC: 'Full',
  XCHG: 'Charging is suspended by the temperature',
  CHG_INH: 'Too hot or cold to begin a charge',
  OTD: 'Too hot in discharge',
  OTC: 'Too hot in charge',
  // bq2012
  EDVF: 'Below its final voltage',
  EDV1: 'Empty',
  VDQ: 'This discharge can teach the capacity',
  CI: 'The capacity has not been learned lately',
  BRM: 'The battery is out',
  BRP: 'The battery was replaced, or the gauge reset',
  CHGS: 'Charging',
  OVLD: 'Overloaded',
  DR0: 'Discharging fast',
  CR: 'Charging fast',
};

export const inWords = flag => Object.hasOwn(WORDS, flag) ? WORDS[flag] : '';
